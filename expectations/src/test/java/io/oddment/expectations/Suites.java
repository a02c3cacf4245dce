package io.oddment.expectations;

import static io.oddment.spark.TestSpark.spark;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import java.util.List;
import java.util.Map;

/** Writes and runs small suites. */
final class Suites {
  private Suites() {}

  /** In the kwargs, a single quote stands for a double one. */
  static String expectation(String type, String kwargs) {
    return "{\"type\": \"expect_" + type + "\", \"kwargs\": {" + kwargs.replace('\'', '"') + "}}";
  }

  static String query(String sql) {
    ObjectNode json = Json.object().put("type", "unexpected_rows_expectation");
    json.putObject("kwargs").put("unexpected_rows_query", sql);
    return json.toString();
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
