package io.oddment.expectations;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.detector.Detectors;
import io.oddment.expectations.result.Result;
import io.oddment.expectations.suite.Suite;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Literals;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.stage.Clock;
import io.oddment.spark.function.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** What the Python package calls over py4j. */
public final class Bridge {
  private Bridge() {}

  /** Takes a suite's JSON, and returns the validation-result JSON of each expectation. */
  public static List<String> validate(Dataset<Row> rows, String suite) {
    // The thread that py4j calls on has no session of its own.
    SparkSession.setActiveSession(rows.sparkSession());
    return new Validation(Clock.stop(rows), rows.schema())
        .run(Suite.parse(suite.getBytes(UTF_8))).stream().map(Result::toJson).toList();
  }

  /**
   * Plans a call of a table function. Going through SQL would need views, and dropping a view takes
   * its rows out of the cache.
   *
   * @param values a JSON object of the arguments that are not tables
   */
  public static Dataset<Row> call(
      SparkSession session, String function, Map<String, Dataset<Row>> tables, String values) {
    SparkSession.setActiveSession(session);
    List<Argument> arguments = new ArrayList<>();
    tables.forEach((name, rows) -> arguments.add(new Argument(name, new Argument.Table(rows))));
    JsonNode json = Json.parse(values);
    json.fieldNames()
        .forEachRemaining(
            name -> arguments.add(new Argument(name, Literals.toJava(json.get(name)))));
    return Call.run(Detectors.named(function), arguments);
  }
}
