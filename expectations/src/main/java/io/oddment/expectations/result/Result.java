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
import io.oddment.spark.function.Output;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * What became of one expectation.
 *
 * @param error why it could not be run; then it has not passed, but the data has not failed either
 */
public record Result(Expectation expectation, Outcome outcome, @Nullable String error) {
  /** The columns of {@link #toRow}. */
  public static final Output OUTPUT =
      Output.EMPTY
          .add(
              "expectation_type",
              StringType,
              "the expectation, such as 'expect_column_values_to_not_be_null'")
          .add(
              "column_name",
              StringType,
              "the columns that it checks, separated by commas; NULL if it names none")
          .addNotNull("success", BooleanType, "whether it passed; false if it could not be run")
          .add(
              "element_count",
              LongType,
              "the number of rows that were checked, for an expectation about each row")
          .add("unexpected_count", LongType, "how many of those rows broke the expectation")
          .add(
              "unexpected_percent",
              DoubleType,
              "that count as a percentage of the rows; most expectations leave out rows whose value"
                  + " is NULL")
          .add(
              "observed_value",
              StringType,
              "what was measured, such as a mean, for an expectation about a whole column or table")
          .add("error", StringType, "why the expectation could not be run; NULL if it ran")
          .add("result", StringType, "the whole result, as the JSON that Great Expectations gives");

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
