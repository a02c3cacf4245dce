package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.validate;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import io.oddment.spark.SqlCases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the comparison with real Great Expectations, in the Python tests, does not cover. */
class ValidateSuiteTest {
  @Test
  void everyScanThroughTheBridgeSeesOneTime() {
    String suite =
        """
        {"expectations": [{"type": "expect_column_value_z_scores_to_be_less_than", "kwargs": {"column": "x", "threshold": 3, "double_sided": true}}]}\
        """;
    assertThat(
            Bridge.validate(
                    sql("SELECT unix_micros(now()) - 1700000000000000 + id AS x FROM range(101)"),
                    suite)
                .get(0))
        .startsWith("{\"success\":true");
  }

  @TempDir Path folder;

  @BeforeAll
  static void createRows() {
    view(
        "sample",
        "SELECT id, IF(id = 9, 900, id % 4) v, 'n' || id % 7 AS `the.name` FROM range(1000)");
  }

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return Stream.concat(
        SqlCases.of("expectations.sql", folder), SqlCases.of("suites.sql", folder));
  }

  @Test
  void expectationsShareScans() {
    String[] suite = {
      expectation("column_values_to_not_be_null", "'column': 'v'"),
      expectation("column_values_to_be_between", "'column': 'v', 'max_value': 3"),
      expectation("column_mean_to_be_between", "'column': 'v'"),
      expectation("column_median_to_be_between", "'column': 'v'"),
      expectation(
          "column_value_z_scores_to_be_less_than",
          "'column': 'v', 'threshold': 3, 'double_sided': true"),
      expectation("column_values_to_be_unique", "'column': 'id'"),
      expectation("column_unique_value_count_to_be_between", "'column': 'the.name'")
    };
    assertThat(
            during(
                    () ->
                        assertThat(validate("sample", "success", suite))
                            .containsExactly(
                                "true", "false", "true", "true", "false", "true", "true"))
                .recordsRead())
        .isBetween(4000L, 4010L);
  }

  /** No repeats, few enough to be listed by their hashes, and too many. */
  @ParameterizedTest
  @ValueSource(ints = {30_000, 29_990, 15_000})
  void distinctValuesAreCountedAsGroupByCountsThem(int values) {
    view(
        "keys",
        "SELECT CASE WHEN id = 7 THEN -0.0d WHEN id % 5000 = 1 THEN NULL WHEN id % 9000 = 2 THEN"
            + " double('NaN') ELSE id % "
            + values
            + " END x, IF(id % 2 = 0, NULL, 'odd') y, id % "
            + values
            + " z FROM range(0, 30000, 1, 3)");
    String repeated =
        "SELECT nvl(sum(n), 0) FROM (SELECT count(*) n FROM keys WHERE %s GROUP BY %s) WHERE n > 1";
    assertThat(
            validate(
                "keys",
                "nvl(observed_value, string(unexpected_count))",
                expectation("column_values_to_be_unique", "'column': 'x'"),
                expectation("column_unique_value_count_to_be_between", "'column': 'x'"),
                expectation("column_unique_value_count_to_be_between", "'column': 'z'"),
                expectation("compound_columns_to_be_unique", "'column_list': ['x', 'y']")))
        .containsExactly(
            scalar(repeated.formatted("x IS NOT NULL", "x")),
            scalar("SELECT count(DISTINCT x) FROM keys"),
            Integer.toString(values),
            scalar(repeated.formatted("x IS NOT NULL OR y IS NOT NULL", "x, y")));
  }

  @Test
  void nullsRepeatEachOtherIfNoRowIsIgnored() {
    assertThat(
            validate(
                "SELECT IF(id < 3, NULL, id) n FROM range(10)",
                "unexpected_count",
                expectation(
                    "compound_columns_to_be_unique",
                    "'column_list': ['n'], 'ignore_row_if': 'never'")))
        .containsExactly("3");
  }

  @Test
  void aQueryIsValidatedLikeATable() {
    String sum = expectation("column_sum_to_be_between", "'column': 'v'");
    assertThat(
            validate(
                "SELECT sum(id * 100) v FROM sample GROUP BY `the.name`", "observed_value", sum))
        .containsExactly("49950000");
    assertThat(
            scalar(
                "WITH few AS (SELECT id v FROM range(5)) SELECT double(observed_value) FROM"
                    + " validate_suite(TABLE(few), suite => '{\"expectations\": ["
                    + sum
                    + "]}')"))
        .isEqualTo("10.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 6, 30_001, 30_002})
  void theMedianIsExact(int count) {
    String table = "SELECT IF(id % 3 = 0, 0.25d, sin(id) + 0.4) x FROM range(" + count + ")";
    assertThat(
            Double.parseDouble(
                validate(
                        table,
                        "observed_value",
                        expectation("column_median_to_be_between", "'column': 'x'"))
                    .get(0)))
        .isCloseTo(
            Double.parseDouble(scalar("SELECT median(x) FROM (" + table + ")")), within(1e-15));
  }

  @Test
  void whatCannotRunIsAnErrorAndSparesTheRest() {
    List<String> results =
        validate(
            "sample",
            "success, error",
            expectation("column_values_to_be_beetween", ""),
            expectation("column_values_to_be_null", "'column': 'w'"),
            expectation("column_values_to_not_be_null", "'column': 'v', 'colour': 'red'"),
            expectation("column_values_to_match_regex", "'column': 'v', 'regex': '('"),
            expectation("column_values_to_be_between", "'column': 'the.name', 'min_value': 1"),
            expectation("column_values_to_be_within_sigma", "'column': 'v', 'kk': 2"),
            expectation("column_values_to_not_be_null", "'column': 'v'"));
    assertThat(results)
        .satisfiesExactly(
            result ->
                assertThat(result)
                    .startsWith("false|")
                    .contains("Did you mean 'expect_column_values_to_be_between'"),
            result -> assertThat(result).contains("no such column"),
            result -> assertThat(result).contains("colour is not supported"),
            result -> assertThat(result).contains("regex is not a valid", "Unclosed group"),
            result -> assertThat(result).contains("min_value must be a string"),
            result -> assertThat(result).contains("no argument 'kk'"),
            result -> assertThat(result).isEqualTo("true|null"));
  }

  @Test
  void aFailureInASharedScanIsPinnedOnItsExpectation() {
    withSetting(
        "spark.sql.ansi.enabled",
        "true",
        () ->
            assertThat(
                    validate(
                        "sample",
                        "success, error IS NULL",
                        expectation("table_row_count_to_be_between", "'min_value': 1"),
                        expectation(
                            "column_values_to_be_in_set",
                            "'column': 'the.name', 'value_set': [1]")))
                .containsExactly("true|true", "false|false"));
  }

  @Test
  void textInASuiteStaysText() {
    String hostile = "x\\u0027) OR true --";
    assertThat(
            validate(
                "SELECT 'y' AS `x') OR true --`",
                "success, unexpected_count",
                expectation(
                    "column_values_to_be_in_set",
                    "'column': '" + hostile + "', 'value_set': ['" + hostile + "']")))
        .containsExactly("false|1");
  }

  @Test
  void sharesAreOfJudgedRowsAndNoneJudgedFails() {
    String sigma =
        expectation(
            "column_values_to_be_within_sigma", "'column': 'v', 'group_by': ['g'], 'mostly': 0.95");
    String columns =
        "success, element_count, unexpected_percent, get_json_object(result,"
            + " '$.result.details.status_counts.too_few_rows')";
    assertThat(validate("SELECT id < 20 g, v FROM sample WHERE id < 25", columns, sigma))
        .containsExactly("true|25|5.0|5");
    assertThat(validate("SELECT 1 g, v FROM sample WHERE id < 5", columns, sigma))
        .containsExactly("false|5|null|5");
  }

  @Test
  void detailsAreListedWithTheAnomaliesIfAskedFor() {
    // The rate changes by 6 where 2 is allowed.
    String rules = "'column': 'v', 'order_by': 'id', 'max_rate': 2";
    String worst = "get_json_object(result, '$.result.details.anomalies[0].anomaly_%s')";
    assertThat(
            validate(
                "SELECT id, IF(id < 3, 1, 7) AS v FROM range(5)",
                worst.formatted("strength") + ", " + worst.formatted("kind"),
                expectation("column_values_to_pass_sensor_rules", rules + ", 'details': true"),
                expectation("column_values_to_pass_sensor_rules", rules)))
        .containsExactly("3.0|rate", "null|null");
  }

  @Test
  void anyDamageToAKwargGivesOurErrorOrAVerdict() throws IOException {
    List<String> whole =
        List.of(
            expectation(
                "column_values_to_be_between",
                "'column': 'v', 'min_value': 0, 'strict_min': true, 'mostly': 1"),
            expectation(
                "column_values_to_match_regex",
                "'column': 'the.name', 'regex': 'n', 'result_format': 'BASIC'"),
            expectation("column_values_to_be_in_set", "'column': 'the.name', 'value_set': ['n1']"),
            expectation(
                "compound_columns_to_be_unique", "'column_list': ['id'], 'ignore_row_if': 'never'"),
            expectation("column_to_exist", "'column': 'v', 'column_index': 1"),
            expectation("column_mean_to_be_between", "'column': 'v', 'max_value': 9"));
    List<String> values =
        List.of("null", "-1", "1e400", "\"(\"", "[]", "[null]", "[[1]]", "{\"a\": 1}", "true");
    Random random = new Random(1);
    String[] damaged = new String[90];
    for (int i = 0; i < damaged.length; i++) {
      JsonNode json = Json.parse(whole.get(i % whole.size()));
      List<String> names = new ArrayList<>();
      json.path("kwargs").fieldNames().forEachRemaining(names::add);
      ((ObjectNode) json.path("kwargs"))
          .set(
              names.get(random.nextInt(names.size())),
              Json.parse(values.get(random.nextInt(values.size()))));
      damaged[i] = json.toString();
    }
    assertThat(validate("sample", "success, error", damaged))
        .hasSameSizeAs(damaged)
        .allMatch(result -> result.endsWith("|null") || result.startsWith("false|"))
        .filteredOn(result -> !result.endsWith("|null"))
        .hasSizeGreaterThan(damaged.length / 2)
        .allSatisfy(
            error ->
                assertThat(error)
                    .doesNotContain("java.", "Exception", "SQLSTATE", "\n")
                    .endsWith("."));
  }

  @Test
  void aDamagedSuiteIsRefusedAtAnalysis() throws IOException {
    String call = "SELECT * FROM validate_suite(TABLE(sample), suite => '%s')";
    assertRefused(
        call.formatted(Files.writeString(folder.resolve("cut.json"), "{\n\"expectations\": [{")),
        "not valid JSON at line 2");
    assertRefused(call.formatted("{\"expectations\": [1]}"), "no list of objects");
    assertRefused(
        call.formatted("{\"expectations\": [{}" + ",{}".repeat(10_000) + "]}"),
        "above the limit of 10000");
    assertRefused(call.formatted(folder.resolve("absent.json")), "cannot be read");
    withSetting(
        "spark.sql.runSQLOnFiles",
        "false",
        () -> assertRefused(call.formatted(folder.resolve("cut.json")), "runSQLOnFiles"));
  }
}
