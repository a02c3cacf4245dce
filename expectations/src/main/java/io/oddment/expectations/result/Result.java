package io.oddment.expectations.result;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.suite.Expectation;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.row.Rows;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What became of one expectation.
 *
 * @param error why it could not be run; then it has not passed, but the data has not failed either
 */
public record Result(Expectation expectation, Outcome outcome, @Nullable String error) {
  public static final StructType SCHEMA =
      new StructType()
          .add("expectation_type", StringType)
          .add("column_name", StringType)
          .add("success", BooleanType, false)
          .add("element_count", LongType)
          .add("unexpected_count", LongType)
          .add("unexpected_percent", DoubleType)
          .add("observed_value", StringType)
          .add("error", StringType)
          .add("result", StringType);

  /** In the form of Great Expectations' {@code ExpectationValidationResult}. */
  public String toJson() {
    ObjectNode json = Json.object().put("success", outcome.success());
    json.set("expectation_config", expectation.toJson());
    JsonNode format = expectation.kwargs().path("result_format");
    boolean verdictOnly =
        (format.isObject() ? format.path("result_format") : format)
            .asText()
            .equals(ResultFormat.Level.BOOLEAN_ONLY.name());
    json.set("result", verdictOnly ? Json.object() : outcome.result());
    json.putObject("meta");
    json.putObject("exception_info")
        .put("raised_exception", error != null)
        .put("exception_message", error)
        .putNull("exception_traceback");
    return json.toString();
  }

  public InternalRow toRow() {
    String columns = String.join(", ", expectation.columns());
    return Rows.of(
        expectation.type().isEmpty() ? null : expectation.type(),
        columns.isEmpty() ? null : columns,
        outcome.success(),
        figure("element_count", JsonNode::asLong),
        figure("unexpected_count", JsonNode::asLong),
        figure("unexpected_percent", JsonNode::asDouble),
        figure("observed_value", value -> value.isTextual() ? value.asText() : value.toString()),
        error,
        toJson());
  }

  private @Nullable Object figure(String name, Function<JsonNode, Object> read) {
    return outcome.result().hasNonNull(name) ? read.apply(outcome.result().get(name)) : null;
  }
}
