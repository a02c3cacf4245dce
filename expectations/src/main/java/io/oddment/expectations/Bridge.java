package io.oddment.expectations;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.spark.catalyst.stage.Clock;
import java.util.List;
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
    return new Validation(Clock.stop(rows), List.of(rows.columns()))
        .run(Suite.parse(suite.getBytes(UTF_8)).expectations()).stream()
            .map(Result::toJson)
            .toList();
  }
}
