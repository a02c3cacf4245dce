package io.oddment.expectations;

import static io.oddment.spark.TestSpark.spark;

import java.util.List;
import java.util.Map;

/** Writes and runs small suites. */
final class Suites {
  private Suites() {}

  /** In the kwargs, a single quote stands for a double one. */
  static String expectation(String type, String kwargs) {
    return "{\"type\": \"expect_" + type + "\", \"kwargs\": {" + kwargs.replace('\'', '"') + "}}";
  }

  static List<String> validate(String table, String columns, String... expectations) {
    String suite = "{\"expectations\": [" + String.join(", ", expectations) + "]}";
    return spark()
        .sql(
            "SELECT " + columns + " FROM validate_suite(TABLE(" + table + "), suite => :suite)",
            Map.<String, Object>of("suite", suite))
        .collectAsList()
        .stream()
        .map(row -> row.mkString("|"))
        .toList();
  }
}
