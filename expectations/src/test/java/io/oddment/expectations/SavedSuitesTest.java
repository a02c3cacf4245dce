package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.query;
import static io.oddment.expectations.Suites.validate;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.suite.ParameterExpression;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The parts of saved suites that today's Great Expectations cannot run on Spark to compare with.
 */
class SavedSuitesTest {
  private static final String TEN =
      "SELECT id, 'x' || id AS name, IF(id < 3, NULL, id) AS n, string(date_add(DATE'2024-01-01',"
          + " int(id))) AS day FROM range(10)";

  @TempDir Path folder;

  private static String old(String type, String kwargs) {
    return expectation(type, kwargs).replace("\"type\"", "\"expectation_type\"");
  }

  @Test
  void oldNamesAndKwargs() {
    assertThat(
            validate(
                TEN,
                "success, unexpected_count, error",
                old(
                    "column_pair_values_A_to_be_greater_than_B",
                    "'column_A': 'id', 'column_B': 'n', 'allow_cross_type_comparisons': false"),
                old(
                    "multicolumn_values_to_be_unique",
                    "'column_list': ['id', 'n'], 'meta': {'by': 'me'}"),
                old(
                    "column_values_to_be_between",
                    "'column': 'day', 'min_value': '2024-1-5 00:00', 'parse_strings_as_datetimes':"
                        + " true, 'auto': false"),
                old(
                    "column_distinct_values_to_be_in_set",
                    "'column': 'id', 'value_set': null, 'include_config': true"),
                old("column_values_to_be_of_type", "'column': 'id', 'type_': 'int64'"),
                old(
                    "column_values_to_be_in_type_list",
                    "'column': 'id', 'type_list': ['VARCHAR', 'str']"),
                old("table_columns_to_match_set", "'column_set': null")))
        .containsExactly(
            "false|7|null",
            "false|7|null",
            "false|4|null",
            "true|0|null",
            "true|null|null",
            "false|null|null",
            "true|null|null");
  }

  @Test
  void likePatterns() {
    assertThat(
            validate(
                "VALUES ('a_1'), ('ab1'), ('b%'), (NULL) t(s)",
                "unexpected_count",
                expectation(
                    "column_values_to_match_like_pattern", "'column': 's', 'like_pattern': 'a_1'"),
                expectation(
                    "column_values_to_match_like_pattern",
                    "'column': 's', 'like_pattern': 'a!_1', 'escape': '!'"),
                expectation(
                    "column_values_to_not_match_like_pattern",
                    "'column': 's', 'like_pattern': '%1'"),
                expectation(
                    "column_values_to_match_like_pattern_list",
                    "'column': 's', 'like_pattern_list': ['a%', 'b%']"),
                expectation(
                    "column_values_to_match_like_pattern_list",
                    "'column': 's', 'like_pattern_list': ['a%', '%b%'], 'match_on': 'all'"),
                expectation(
                    "column_values_to_not_match_like_pattern_list",
                    "'column': 's', 'like_pattern_list': ['ab%', 'b%']")))
        .containsExactly("1", "2", "2", "0", "2", "2");
  }

  @Test
  void conditionsAsPandasSpellsThem() {
    String kwargs = "'condition_parser': 'pandas', 'row_condition': '%s'";
    assertThat(
            validate(
                TEN,
                "observed_value",
                expectation(
                    "table_row_count_to_be_between",
                    kwargs.formatted("id > 1 & id < 6 | name == \\'x|9\\'")),
                expectation(
                    "table_row_count_to_be_between",
                    kwargs.formatted("~(name in [\\'x1\\', \\'x4\\']) and n.notnull()"))))
        .containsExactly("4", "6");
  }

  @Test
  void conditionsShareTheScans() {
    String[] suite =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    expectation(
                        "column_sum_to_be_between",
                        "'column': 'id', 'row_condition': 'id % 4 = " + i + "'"))
            .toArray(String[]::new);
    assertThat(
            during(
                    () ->
                        assertThat(
                                validate(
                                    "SELECT id FROM range(100)", "double(observed_value)", suite))
                            .containsExactly("1200.0", "1225.0", "1250.0", "1275.0"))
                .recordsRead())
        .isBetween(100L, 105L);
  }

  @Test
  void orderIsJudgedAcrossPartitionsAndAfterOrderBy() {
    String rising = expectation("column_values_to_be_increasing", "'column': 'v'");
    assertThat(validate("SELECT id % 25 AS v FROM range(0, 100, 1, 4)", "unexpected_count", rising))
        .containsExactly("3");
    assertThat(
            validate(
                "SELECT hash(id) AS v FROM range(0, 100, 1, 4) ORDER BY v",
                "unexpected_count",
                rising))
        .containsExactly("0");
    assertThat(
            validate(
                "SELECT timestamp_seconds(-id) AS v FROM range(9)", "unexpected_count", rising))
        .containsExactly("8");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 30_001})
  void quantilesAreThoseOfASortedList(int count) {
    Dataset<Row> table = sql("SELECT IF(id % 5 = 4, 0.25d, sin(id)) x FROM range(" + count + ")");
    table.createOrReplaceTempView("spread");
    double[] shares = {0, 0.01, 0.3, 0.75, 1};
    JsonNode found =
        Json.parse(
            validate(
                    "spread",
                    "observed_value",
                    expectation(
                        "column_quantile_values_to_be_between",
                        "'column': 'x', 'quantile_ranges': {'quantiles': "
                            + Arrays.toString(shares)
                            + ", 'value_ranges': "
                            + Collections.nCopies(shares.length, "[null, null]")
                            + "}"))
                .get(0));
    assertThat(
            Json.elements(found.path("values")).stream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(table.stat().approxQuantile("x", shares, 0));
  }

  @Test
  void aQueryMayOnlyRead() {
    Path written = folder.resolve("written");
    String insert = "INSERT OVERWRITE DIRECTORY '" + written + "' USING csv SELECT id FROM {batch}";
    view("kept", "SELECT 1");
    assertThat(
            validate(
                TEN,
                "error",
                query(insert),
                query("WITH a AS (SELECT 1) " + insert),
                query("DROP VIEW kept"),
                query("SELECT 1; DROP VIEW kept"),
                query("SELECT TRANSFORM(id) USING 'true' FROM {batch}"),
                query(
                    "SELECT * FROM {batch} WHERE name = (SELECT reflect('java.lang.Math',"
                        + " 'random'))"),
                expectation(
                    "table_row_count_to_be_between",
                    "'row_condition': 'name = java_method(\\'java.lang.Math\\', \\'random\\')'")))
        .allSatisfy(error -> assertThat(error).startsWith("SQL in a suite may only read"));
    assertThat(written).doesNotExist();
    assertThat(spark().catalog().tableExists("kept")).isTrue();
  }

  @Test
  void aQueryLeavesNoViewAndKeepsTheCache() {
    Dataset<Row> cached = sql(TEN).cache();
    long views = spark().catalog().listTables().count();
    assertThat(
            Bridge.validate(
                    cached,
                    "{\"expectations\": ["
                        + query("SELECT * FROM {batch} WHERE name RLIKE 'x[12]{{1}}';")
                        + "]}")
                .get(0))
        .contains("\"observed_value\":2");
    assertThat(spark().catalog().listTables().count()).isEqualTo(views);
    assertThat(cached.storageLevel().useMemory()).isTrue();
    cached.unpersist();
  }

  @Test
  void aJsonSchemaIsCheckedAndReadsNothingElse() throws IOException {
    Path other = Files.writeString(folder.resolve("other.json"), "{}");
    String kwargs = "'column': 's', 'json_schema': %s";
    assertThat(
            validate(
                "VALUES ('1'), ('[]'), ('{') t(s)",
                "unexpected_count, error",
                expectation(
                    "column_values_to_match_json_schema",
                    kwargs.formatted("{'$ref': '#/$defs/n', '$defs': {'n': {'type': 'integer'}}}")),
                expectation(
                    "column_values_to_match_json_schema", kwargs.formatted("{'type': 'whole'}")),
                expectation(
                    "column_values_to_match_json_schema",
                    kwargs.formatted("{'$ref': '" + other.toUri() + "'}"))))
        .satisfiesExactly(
            result -> assertThat(result).isEqualTo("2|null"),
            result -> assertThat(result).contains("json_schema cannot be used"),
            result -> assertThat(result).contains("refers only to its own parts"));
  }

  @Test
  void parametersOverruleTheSuitesOwn() {
    String suite =
        "{\"evaluation_parameters\": {\"low\": 2, \"high\": 3}, \"expectations\": ["
            + old(
                "column_values_to_be_between",
                "'column': {'$PARAMETER': 'name'}, 'min_value': {'$PARAMETER': 'low'}, 'max_value':"
                    + " {'$PARAMETER': 'high * 2'}")
            + ", "
            + old("table_row_count_to_equal", "'value': {'$PARAMETER': 'rows'}")
            + "]}";
    assertThat(
            spark()
                .sql(
                    "SELECT concat_ws('', column_name, unexpected_count, error) FROM"
                        + " validate_suite(TABLE("
                        + TEN
                        + "), suite => :suite, parameters => :values)",
                    Map.<String, Object>of(
                        "suite", suite, "values", "{\"high\": 4, \"name\": \"id\"}"))
                .collectAsList())
        .extracting(row -> row.getString(0))
        .satisfiesExactly(
            result -> assertThat(result).isEqualTo("id3"),
            result -> assertThat(result).startsWith("The suite parameter 'rows' has no value"));
    assertRefused(
        "SELECT * FROM validate_suite(TABLE("
            + TEN
            + "), suite => '"
            + suite
            + "', parameters => '[1]')",
        "parameters must be a JSON object");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1 +",
        "(1",
        "1 / 0",
        "now() + 1",
        "f(1)",
        "timedelta(years=1)",
        "timedelta(1)",
        "datetime(2024, 13, 1)",
        "1 2",
        "text + 1",
        "9 ^ 999",
        "abs(1, 2)"
      })
  void aWrongExpressionIsOurError(String text) {
    assertThatThrownBy(
            () ->
                new ParameterExpression(
                        text, Json.object().put("text", "x"), LocalDateTime.of(2024, 1, 1, 0, 0))
                    .evaluate())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("cannot be worked out");
  }

  @Test
  void theLastCompletePeriodIsJudgedByItsHistory() {
    // Sixty days of 50 rows in two shops. On the last but one, shop 1 has no amounts.
    view(
        "sales",
        "SELECT timestamp_seconds(1704067200 + id * 1728) ts, id % 2 shop, IF(id DIV 50 = 58 AND id"
            + " % 2 = 1, NULL, 10 + id % 5) amount FROM range(3000)");
    view(
        "earlier",
        "SELECT * FROM table_anomaly(TABLE(sales), order_by => 'ts', group_by => 'shop', until =>"
            + " '2024-02-28')");
    String kwargs = "'order_by': 'ts', 'group_by': 'shop', ";
    assertThat(
            validate(
                "sales",
                "success, get_json_object(result, '$.result.details.anomalies[0].segment.shop'),"
                    + " observed_value, error",
                expectation(
                    "table_to_match_its_history", kwargs + "'until': '2024-02-29T12:00:00'"),
                expectation("table_to_match_its_history", kwargs + "'until': '2024-02-28'"),
                expectation("table_to_match_its_history", kwargs + "'until': '2024-01-02'"),
                expectation(
                    "table_to_match_its_history", kwargs + "'until': '2024-01-01T12:00:00'"),
                expectation(
                    "table_to_match_its_history",
                    kwargs
                        + "'history': 'earlier', 'row_condition': 'day(ts) = 28 AND month(ts) ="
                        + " 2'")))
        .satisfiesExactly(
            result ->
                assertThat(result)
                    .startsWith("false|1|The period from 2024-02-28 00:00:00 has")
                    .contains("amount"),
            result ->
                assertThat(result)
                    .startsWith("true|null|The period from 2024-02-27 00:00:00 is like"),
            result -> assertThat(result).startsWith("false|null|").contains("could not be judged"),
            result -> assertThat(result).startsWith("false|null|There is no complete period"),
            result ->
                assertThat(result).startsWith("false|1|The period from 2024-02-28 00:00:00 has"));
  }

  @Test
  void aTableIsJudgedByItsBaseline() {
    view("released", "SELECT id, id % 2 shop, 10 + id % 5 amount FROM range(400)");
    view("built", "SELECT id, shop, IF(shop = 1, NULL, amount) amount FROM released");
    String type = "table_to_match_baseline";
    String kwargs = "'baseline': 'released', ";
    assertThat(
            validate(
                "built",
                "success, get_json_object(result, '$.result.details.anomalies[0].segment.shop'),"
                    + " get_json_object(result, '$.result.details.anomalies[0].baseline_value'),"
                    + " observed_value, error",
                expectation(type, kwargs + "'group_by': 'shop', 'prefix': 'p_'"),
                expectation(type, kwargs + "'key': 'id', 'exclude': ['amount']"),
                expectation(type, kwargs + "'result_format': 'BOOLEAN_ONLY'"),
                expectation(type, "'key': 'id'")))
        .satisfiesExactly(
            result ->
                assertThat(result)
                    .startsWith("false|1|0.0|The table differs from the baseline in")
                    .contains("The worst: amount is NULL"),
            result ->
                assertThat(result).isEqualTo("true|null|null|The table matches the baseline.|null"),
            result -> assertThat(result).startsWith("false|null|null|").doesNotContain("amount"),
            result -> assertThat(result).startsWith("false|null|null|null|").contains("baseline"));
  }

  @Test
  void textThatIsNoTimeIsAnErrorOutsideAnsiModeToo() {
    withSetting(
        "spark.sql.ansi.enabled",
        "false",
        () ->
            assertThat(
                    validate(
                            "SELECT now() t",
                            "error",
                            expectation(
                                "column_values_to_be_between",
                                "'column': 't', 'max_value': 'soon'"))
                        .get(0))
                .contains("is not a date or a time"));
  }
}
