package io.oddment.cli;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every function over every type that it accepts, in each role that a column can have. */
class TypesTest {
  /**
   * Expressions of the row number id. Each has values that differ but that GROUP BY merges, or
   * NULLs.
   */
  private static final List<String> KEYS =
      List.of(
          "element_at(array(double('NaN'), sqrt(-1 - id), 0d, -(id * 0d), NULL), int(id % 5) + 1)",
          "element_at(array(float('NaN'), float(sqrt(-1 - id)), 0f, float(-(id * 0d)), NULL),"
              + " int(id % 5) + 1)",
          "IF(id % 5 = 0, NULL, named_struct('a', element_at(array(0d, -(id * 0d), NULL, NULL),"
              + " int(id % 4) + 1)))",
          "array(named_struct('a', IF(id % 2 = 0, double('NaN'), sqrt(-1 - id))), NULL)",
          "IF(id % 2 = 0, named_struct('a', 1, 'b', int(NULL)), named_struct('a', int(NULL), 'b',"
              + " 1))");

  private static final List<String> COLLATED_KEYS =
      List.of(
          "collate(element_at(array('Mill', 'MILL', 'weir', NULL), int(id % 4) + 1), 'UTF8_LCASE')",
          "array(named_struct('a', collate(element_at(array('é', 'E', 'f'), int(id % 3) + 1),"
              + " 'UNICODE_CI_AI')))");

  /** One of each other type that can be a group. */
  private static final List<String> PLAIN =
      List.of(
          "true",
          "1Y",
          "1S",
          "1",
          "1L",
          "1.5",
          "CAST(1.5 AS DECIMAL(38, 10))",
          "'é'",
          "X'FF00'",
          "DATE'1582-10-10'",
          "TIMESTAMP'2024-03-31 02:30:00.000001'",
          "TIMESTAMP_NTZ'2024-03-31 02:30:00'",
          "INTERVAL 90 MINUTES",
          "INTERVAL 14 MONTHS",
          "array('a')");

  private static final List<String> NUMBERS =
      List.of(
          "TINYINT",
          "SMALLINT",
          "INT",
          "BIGINT",
          "FLOAT",
          "DOUBLE",
          "DECIMAL(5, 1)",
          "DECIMAL(38, 0)",
          "DECIMAL(38, 18)");

  private static final String READINGS =
      "id, id AS t, IF(id % 61 > 49, 90, pmod(hash(id), 9)) * 1d AS v, id % 5 * 1d AS w, id % 61 >"
          + " 49 AS bad";

  @BeforeAll
  static void createInputs() {
    Calls.createInputs();
  }

  static Stream<String> groupedCalls() {
    return Stream.concat(Calls.DETECTORS.stream(), Calls.SUMMARIES.stream());
  }

  static List<String> detectors() {
    return Calls.DETECTORS;
  }

  private static List<String> keys() {
    return Stream.concat(KEYS.stream(), isSpark4() ? COLLATED_KEYS.stream() : Stream.of()).toList();
  }

  private static String numbered(String prefix, List<String> expressions) {
    return IntStream.range(0, expressions.size())
        .mapToObj(i -> expressions.get(i) + " AS " + prefix + i)
        .collect(joining(", "));
  }

  private static String names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(joining(", "));
  }

  /** All the keys are columns of one call. Each is live in its own rows, and NULL in the others. */
  @ParameterizedTest
  @MethodSource("groupedCalls")
  void groupsAreThoseOfGroupBy(String call) {
    List<String> keys = new ArrayList<>();
    keys().forEach(key -> keys.add("IF(part = " + keys.size() + ", " + key + ", NULL)"));
    keys.addAll(PLAIN);
    String columns = names("g", keys.size());
    view(
        "keyed",
        "SELECT id, t, v, w, bad, %s FROM (SELECT %s, id DIV 60 AS part FROM range(0, %d, 1, 2))"
            .formatted(numbered("g", keys), READINGS, 60 * keys().size()));
    view(
        "ranked",
        "SELECT id, t, v, w, bad, dense_rank() OVER (ORDER BY " + columns + ") AS g FROM keyed");
    Dataset<Row> byKeys =
        sql(
            "SELECT * FROM "
                + call.replace("'g'", "'" + columns + "'")
                    .replace("SELECT g,", "SELECT " + columns + ","),
            "keyed");
    Dataset<Row> byRank = sql("SELECT * FROM " + call, "ranked");

    String[] keyNames = columns.split(", ");
    for (String name : keyNames) {
      assertThat(byKeys.schema().apply(name).dataType().sql())
          .isEqualTo(spark().table("keyed").schema().apply(name).dataType().sql());
    }
    assertThat(sortedText(byKeys.drop(keyNames))).isEqualTo(sortedText(byRank.drop("g")));
  }

  @Test
  void labelsAreThoseOfGroupBy() {
    for (String key : keys()) {
      view("labels", "SELECT " + key + " AS label FROM range(60)");
      assertSameRows(
          "SELECT 1, label_entropy(label) FROM labels",
          "SELECT 1, -sum(p * ln(p)) + 0d FROM (SELECT count(*) / sum(count(*)) OVER () AS p FROM"
              + " labels WHERE label IS NOT NULL GROUP BY label)");
    }
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void passengersComeOutAsTheyWentIn(String call) {
    List<String> passengers = new ArrayList<>(PLAIN);
    passengers.addAll(keys());
    passengers.addAll(List.of("NULL", "map('a', id)", "make_interval(1, 2, 3, 4)"));
    if (isSpark4()) {
      passengers.add("parse_json('[' || id || ']')");
    }
    view(
        "loaded",
        "SELECT %s, 1 AS g, %s FROM range(40)".formatted(READINGS, numbered("p", passengers)));
    String columns = "id, " + names("p", passengers.size());
    Dataset<Row> returned = sql("SELECT " + columns + " FROM " + call, "loaded");
    Dataset<Row> given = sql("SELECT " + columns + " FROM loaded");
    assertThat(returned.schema().sql().replace(" NOT NULL", ""))
        .isEqualTo(given.schema().sql().replace(" NOT NULL", ""));
    assertThat(sortedText(returned)).isEqualTo(sortedText(given));
  }

  @ParameterizedTest
  @MethodSource("groupedCalls")
  void aCharGroupCanBeFiltered(String call) {
    sql(
        "CREATE TABLE IF NOT EXISTS padded (id BIGINT, t BIGINT, v DOUBLE, w DOUBLE, bad BOOLEAN, g"
            + " CHAR(5)) USING parquet");
    if (spark().table("padded").isEmpty()) {
      sql("INSERT INTO padded SELECT " + READINGS + ", 'AB' FROM range(70)");
    }
    assertThat(scalar("SELECT count(*) > 0 AND bool_and(g = 'AB') FROM " + call, "padded"))
        .isEqualTo("true");
  }

  @Test
  void aBaselineMatchesACharGroupOfAnotherLength() {
    sql("CREATE TABLE short_names (g CHAR(3), v INT) USING parquet");
    sql("CREATE TABLE long_names (g CHAR(5), v INT) USING parquet");
    sql("INSERT INTO short_names SELECT 'AB', id FROM range(11)");
    sql("INSERT INTO long_names VALUES ('AB', 1)");
    assertThat(
            scalar(
                "SELECT expected_value FROM outlier_sigma(TABLE(long_names), value => 'v', group_by"
                    + " => 'g', baseline => TABLE(short_names))"))
        .isEqualTo("5.0");
  }

  @Test
  void aModelServesOnlyItsOwnGroup() {
    String fit =
        "SELECT * FROM sigma_fit(TABLE(SELECT %s AS g, id AS v FROM range(11)), value => 'v',"
            + " group_by => 'g')";
    String call =
        "SELECT anomaly_status FROM outlier_sigma(TABLE(SELECT %s AS g, 1 AS v), model =>"
            + " TABLE(%s))";
    assertThat(scalar(call, "1", fit.formatted("1.5"))).isEqualTo("too_few_rows");
    if (isSpark4()) {
      assertRefused(
          call.formatted("collate('a', 'UTF8_LCASE')", fit.formatted("IF(id < 5, 'a', 'A')")),
          "more than one model");
    }
  }

  /** Whole numbers that every type holds exactly, so each must give what DOUBLE gives. */
  @ParameterizedTest
  @MethodSource("numericCalls")
  void everyNumericTypeIsAValueAndATime(String call) {
    Function<String, List<String>> resultIn =
        type -> {
          view(
              "typed",
              "SELECT g, CAST(t AS %1$s) AS t, CAST(v AS %1$s) AS v, w, bad FROM sample"
                  .formatted(type));
          // A model records how precise its column was, and a suite echoes the column's values.
          Dataset<Row> result = sql("SELECT * FROM " + call, "typed").drop("model", "result");
          for (StructField field : result.schema().fields()) {
            if (field.dataType() instanceof NumericType) {
              result =
                  result.withColumn(
                      field.name(), functions.round(col(field.name()).cast("double"), 4));
            }
          }
          return sortedText(result);
        };
    List<String> expected = resultIn.apply("DOUBLE");
    // Each call takes a third of the types, unless all are asked for.
    int stride = Boolean.getBoolean("all.types") ? 1 : 3;
    for (int i = Calls.ALL.indexOf(call) % stride; i < NUMBERS.size(); i += stride) {
      assertThat(resultIn.apply(NUMBERS.get(i))).as(NUMBERS.get(i)).isEqualTo(expected);
    }
  }

  static Stream<String> numericCalls() {
    return Calls.ALL.stream()
        .filter(call -> call.contains("%1$s"))
        // These report the type itself, and have other metrics for whole numbers than for
        // fractions.
        .filter(call -> !call.startsWith("table_anomaly") && !call.startsWith("compare_"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"FLOAT", "DOUBLE", "DECIMAL(6, 1)", "DECIMAL(38, 18)"})
  void aValueOrATimeOnALimitIsOnIt(String type) {
    view(
        "tenths",
        "SELECT id, CAST(id * 0.1 AS %1$s) AS t, CAST(IF(id %% 2 = 0, 0.7, 0.8) AS %1$s) AS v FROM range(1000)"
            .formatted(type));
    String rules =
        "SELECT count_if(is_anomaly) FROM rule_anomaly(TABLE(tenths), value => 'v', order_by =>"
            + " 't', %s)";
    assertThat(
            scalar(
                rules,
                "min_value => 0.7, max_value => 0.8, max_gap => 0.1, max_rate => 1, per => 1"))
        .isEqualTo("0");
    assertThat(scalar(rules, "max_gap => 0.099")).isEqualTo("999");
    assertThat(scalar(rules, "flat_for => 1, flat_tolerance => 0.1")).isEqualTo("990");
    assertThat(
            scalar(
                "SELECT count(*) FROM anomaly_events(TABLE(SELECT t, id % 3 = 0 AS is_anomaly FROM"
                    + " tenths), order_by => 't', max_gap => 0.3)"))
        .isEqualTo("1");
    assertThat(
            rows(
                "SELECT threshold, tp FROM threshold_sweep(TABLE(SELECT v, true AS bad FROM"
                    + " tenths), score => 'v', label => 'bad', thresholds => array(0.7, 0.8))"))
        .containsExactly("0.7|1000", "0.8|500");
    assertThat(
            scalar(
                "SELECT count_if(is_anomaly) FROM outlier_sigma(TABLE(SELECT IF(id = 1, v, min(v)"
                    + " OVER ()) AS v FROM tenths), value => 'v', method => 'mad', min_change =>"
                    + " 0.1)"))
        .isEqualTo("0");
    assertThat(
            scalar(
                "SELECT count_if(unix_micros(t) % 100000 = 0) FROM clean_series(TABLE(tenths),"
                    + " value => 'v', order_by => 't')"))
        .isEqualTo("1000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DATE", "TIMESTAMP", "TIMESTAMP_NTZ"})
  void everyTemporalTypeIsATime(String type) {
    view(
        "days",
        "SELECT g, CAST(date_add(DATE'2024-01-01', int(t)) AS "
            + type
            + ") AS t, v, w FROM sample");
    for (String call :
        Calls.DETECTORS.stream().filter(each -> each.contains("order_by")).toList()) {
      String flags = "SELECT count_if(is_anomaly), count_if(anomaly_status = 'ok') FROM " + call;
      assertThat(scalar(flags, "days")).as(call).isEqualTo(scalar(flags, "sample"));
    }
    assertThat(
            scalar(
                "SELECT count_if(is_anomaly) FROM rule_anomaly(TABLE(days), value => 'v', order_by"
                    + " => 't', max_gap => INTERVAL 1 DAY)"))
        .isEqualTo("0");
  }

  /** The names of the group columns, which a model's text holds, are left out. */
  private static List<String> sortedText(Dataset<Row> table) {
    Column[] texts =
        Arrays.stream(table.columns()).map(name -> col(name).cast("string")).toArray(Column[]::new);
    return table.select(texts).collectAsList().stream()
        .map(
            row ->
                row.mkString("|")
                    .replaceAll("\"group_by\":\\[.*?]", "")
                    .transform(TypesTest::withSixDecimals))
        .sorted()
        .toList();
  }

  /** Nudged first, so that a rounding error below 2.5 gives 2.5. */
  private static String withSixDecimals(String text) {
    return Pattern.compile("\\d+\\.\\d{7,}")
        .matcher(text)
        .replaceAll(
            number ->
                new BigDecimal(number.group())
                    .add(new BigDecimal("1e-10"))
                    .setScale(6, RoundingMode.DOWN)
                    .toPlainString()
                    .replaceAll("(?<=\\d)0+$", ""));
  }
}
