package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.query;
import static io.oddment.expectations.Suites.validate;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What overflows the stack fails its own expectation, and Spark lives on. */
class StackOverflowTest {
  /** Java takes a few frames for each repeat of the group. */
  private static final String DEEP = "(a|b)*c";

  private static final String TEXT = "repeat('ab', 200000 + int(id))";
  private static final String TABLE =
      "SELECT id, " + TEXT + " s, '\"' || " + TEXT + " || '\"' j FROM range(0, 2, 1, 1)";

  @ParameterizedTest
  @ValueSource(strings = {"FALLBACK", "NO_CODEGEN"})
  void inATask(String codegen) {
    withSetting(
        "spark.sql.codegen.factoryMode",
        codegen,
        () ->
            assertEachOverflows(
                TABLE,
                expectation(
                    "column_values_to_match_regex", "'column': 's', 'regex': '" + DEEP + "'"),
                where("s RLIKE \\'" + DEEP + "\\'")));
  }

  @Test
  void inASchema() {
    String type = "column_values_to_match_json_schema";
    assertEachOverflows(
        TABLE,
        expectation(type, "'column': 'j', 'json_schema': {'pattern': '" + DEEP + "'}"),
        expectation(type, "'column': 'j', 'json_schema': {'$ref': '#'}"),
        expectation(
            type,
            "'column': 'j', 'json_schema': {'$ref': '#/$defs/a', '$defs': {'a': {'allOf': [{'$ref':"
                + " '#'}]}}}"));
  }

  @Test
  void inAColumnThatIsLeftToSpark() {
    assumeFalse(spark().version().startsWith("3."));
    assertEachOverflows(
        "SELECT " + TEXT + " COLLATE UTF8_LCASE s FROM range(1)",
        expectation(
            "column_values_to_not_match_regex_list",
            "'column': 's', 'regex_list': ['x', '" + DEEP + "']"));
  }

  @Test
  void inAQuery() {
    assertEachOverflows(
        TABLE,
        Stream.of(
                "SELECT * FROM {batch} WHERE s RLIKE '%s'",
                "SELECT * FROM {batch} WHERE regexp_count(s, '%s') > 0",
                "SELECT * FROM {batch} WHERE regexp_substr(s, '%s') = 'x'",
                "SELECT explode(split(s, '%s')) FROM {batch}",
                "SELECT regexp_extract(s, '%s') e FROM {batch} GROUP BY 1",
                "SELECT * FROM {batch} WHERE size(str_to_map(s, '%s')) > 1",
                "SELECT * FROM {batch} WHERE exists(array(s), t -> t RLIKE '%s')",
                "WITH w AS (SELECT regexp_replace(s, '%s', '') r FROM {batch}) SELECT 1 WHERE 'x'"
                    + " IN (SELECT r FROM w)")
            .map(text -> query(text.formatted(DEEP)))
            .toArray(String[]::new));
  }

  @Test
  void inASubqueryOrAFunctionOfACondition() {
    view("long_texts", TABLE);
    assertEachOverflows(
        TABLE, where("id IN (SELECT id FROM long_texts WHERE s RLIKE \\'" + DEEP + "\\')"));
    assumeFalse(spark().version().startsWith("3."));
    sql("CREATE OR REPLACE TEMPORARY FUNCTION is_deep(t STRING) RETURN t RLIKE '%s'", DEEP);
    assertEachOverflows(
        TABLE, query("SELECT * FROM {batch} WHERE is_deep(s)"), where("is_deep(s)"));
  }

  @Test
  void onTheDriver() {
    assertEachOverflows(TABLE, query("SELECT 1 WHERE repeat('ab', 200000) RLIKE '" + DEEP + "'"));
    assertThat(
            validate(
                TABLE,
                "success, error IS NULL",
                where("id" + " + 1".repeat(20_000) + " > 0"),
                expectation(
                    "column_values_to_match_regex",
                    "'column': 's', 'regex': '" + "(".repeat(50_000) + ")".repeat(50_000) + "'"),
                expectation("table_row_count_to_equal", "'value': 2")))
        .containsExactly("false|false", "false|false", "true|true");
  }

  @Test
  void aPatternThatFitsTheStackKeepsItsAnswer() {
    view("few", "SELECT id, IF(id = 0, NULL, 'n' || id) s FROM range(12)");
    assertThat(
            validate(
                "few",
                "observed_value, error",
                where("s RLIKE \\'1\\' AND s ILIKE \\'N__\\'"),
                where("id IN (SELECT id + 1 FROM few WHERE s RLIKE \\'1\\')"),
                query(
                    "SELECT regexp_extract(s, 'n(.)') FROM {batch} GROUP BY regexp_extract(s,"
                        + " 'n(.)')")))
        .containsExactly("2|null", "2|null", "10|null");
  }

  private static String where(String condition) {
    return expectation("table_row_count_to_be_between", "'row_condition': '" + condition + "'");
  }

  private static void assertEachOverflows(String table, String... expectations) {
    List<String> suite = new ArrayList<>(List.of(expectations));
    suite.add(expectation("column_values_to_not_be_null", "'column': 's'"));
    List<String> results = validate(table, "success, error", suite.toArray(String[]::new));
    assertThat(results.subList(0, expectations.length))
        .allSatisfy(
            result -> assertThat(result).startsWith("false|").contains("deeper than Java's stack"));
    assertThat(results).last().isEqualTo("true|null");
  }
}
