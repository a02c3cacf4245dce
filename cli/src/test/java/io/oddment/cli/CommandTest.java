package io.oddment.cli;

import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, run in this JVM on the shared session. */
class CommandTest {
  private static final Path EXAMPLES = Path.of("../examples");

  @TempDir Path folder;

  record Outcome(int status, String out, String err) {}

  static Outcome run(Object... arguments) {
    spark();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString());
  }

  private static String example(String name, Object... more) {
    Outcome outcome =
        run(
            Stream.concat(
                    Stream.of("sql", "--format", "csv", "-f", EXAMPLES.resolve(name)),
                    Stream.of(more))
                .toArray());
    assertThat(outcome.err()).isEmpty();
    return outcome.out();
  }

  @AfterEach
  void forgetViews() {
    TestSpark.dropEverything();
  }

  @Test
  void splitsOnlyAtSemicolonsOutsideQuotesAndComments() {
    assertThat(
            Script.split(
                "-- a; b\n"
                    + "SELECT 'it\\'s;', r'\\', `;` /* ; /* ; */ ; */;;\n\n"
                    + "  SELECT 2 -- ;\n"
                    + "; /* end */"))
        .containsExactly(
            new Script.Statement(2, "SELECT 'it\\'s;', r'\\', `;` /* ; /* ; */ ; */"),
            new Script.Statement(4, "SELECT 2 -- ;"));
  }

  @Test
  void formatsKeepNullsAndGuardFormulas() {
    String query = "SELECT '=1+1' AS `@a`, -5 n, NULL x, '' e, 'a,\"b\"' q";
    assertThat(run("sql", "--format", "csv", "-e", query).out())
        .isEqualTo("'@a,n,x,e,q\n'=1+1,-5,,\"\",\"a,\"\"b\"\"\"\n");
    assertThat(run("sql", "--format", "json", "-e", query).out())
        .isEqualTo("{\"@a\":\"=1+1\",\"n\":-5,\"x\":null,\"e\":\"\",\"q\":\"a,\\\"b\\\"\"}\n");
    assertThat(run("sql", "-e", "SELECT 'ab' t, 5 AS number").out())
        .isEqualTo("t   number\n--  ------\nab       5\n\n");
  }

  @Test
  void errorsNameTheLineAndStopUnlessToldToGoOn() {
    String script = "SELECT 1 a;\n\nSELECT raise_error('boom ' || id)\nFROM range(1);\nSELECT 2 a";
    Outcome stopped = run("sql", "--format", "json", "-e", script);
    assertThat(List.of(stopped.status(), stopped.out())).containsExactly(1, "{\"a\":1}\n");
    assertThat(stopped.err())
        .startsWith("Error at line 3: ")
        .contains("boom 0")
        .doesNotContain("\tat ");
    Outcome continued = run("sql", "--format", "json", "--keep-going", "--timing", "-e", script);
    assertThat(List.of(continued.status(), continued.out()))
        .containsExactly(1, "{\"a\":1}\n{\"a\":2}\n");
    assertThat(continued.err()).containsPattern("Line 5: \\d+\\.\\d{3} s");
  }

  @Test
  void aWrongCallIsReportedWithOneLineNumber() {
    assertThat(
            run("sql", "-e", "\nSELECT * FROM outlier_sigma(TABLE(SELECT 1 v), value => 'w')")
                .err()
                .strip())
        .startsWith("Error at line 2: outlier_sigma:")
        .endsWith("The columns are: v.");
  }

  @Test
  void tablesAreOpenedByWhatTheyHold() throws IOException {
    sql("SELECT 1 n").write().parquet(folder.resolve("p").toString());
    sql("SELECT 2 n, true is_anomaly")
        .write()
        .format("anomaly")
        .save(folder.resolve("a").toString());
    Outcome outcome =
        run(
            "sql",
            "--format",
            "csv",
            "--table",
            "p=" + folder.resolve("p"),
            "--table",
            "a=" + folder.resolve("a"),
            "--table",
            "j=" + Files.writeString(folder.resolve("j.json"), "[\n{\"n\": 3}\n]"),
            "--table",
            "c=" + Files.writeString(folder.resolve("it's.txt"), "n;m\n4,5;x\n"),
            "-e",
            "SELECT p.n + a.n + j.n + c.n AS total FROM p, a, j, c");
    assertThat(outcome.out()).isEqualTo("total\n10.5\n");
  }

  @ParameterizedTest
  @CsvSource({
    "expect_column_values_to_not_be_null, 0",
    "expect_column_values_to_be_unique, 1",
    "expect_miracles, 2"
  })
  void validateExitsByWhatHappened(String type, int status) throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("s.json"),
            "{\"name\": \"s\", \"expectations\": [{\"type\": \""
                + type
                + "\", \"kwargs\": {\"column\": \"n\"}}]}");
    Outcome outcome =
        run(
            "validate",
            "--suite",
            suite,
            "--format",
            "json",
            "--table",
            "t=" + Files.writeString(folder.resolve("t.csv"), "n\n1\n1\n"));
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).startsWith("{\"success\":" + (status == 0));
    assertThat(
            run(
                    "validate",
                    "--suite",
                    folder.resolve("absent"),
                    "--table",
                    "t=" + folder.resolve("t.csv"))
                .status())
        .isEqualTo(2);
  }

  @Test
  void validateTakesParametersAndASeverity() throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("s.json"),
            """
            {"expectations": [{"type": "expect_table_row_count_to_equal", "severity": "warning",
              "kwargs": {"value": {"$PARAMETER": "rows"}}}]}
            """);
    String table = "t=" + Files.writeString(folder.resolve("t.csv"), "n\n1\n1\n");
    Function<String, Integer> status =
        options ->
            run(Stream.concat(
                        Stream.of("validate", "--suite", suite, "--table", table),
                        Stream.of(options.split(" ")))
                    .toArray())
                .status();
    assertThat(
            Stream.of(
                    "--parameters {\"rows\":2}",
                    "--parameters {\"rows\":3}",
                    "--parameters {\"rows\":3} --fail-on critical",
                    "--fail-on critical")
                .map(status))
        .containsExactly(0, 1, 0, 2);
  }

  @Test
  void aQueryInASuiteCannotExpireRuns() throws IOException {
    Path table = folder.resolve("flags");
    run(
        "sql",
        "-e",
        "CREATE TABLE kept USING anomaly LOCATION '" + table + "' AS SELECT true AS is_anomaly");
    Path suite =
        Files.writeString(
            folder.resolve("s.json"),
            """
            {"expectations": [{"type": "unexpected_rows_expectation", "kwargs": {"unexpected_rows_query":
              "SELECT * FROM {batch} WHERE EXISTS (SELECT * FROM anomaly_expire('%s'))"}}]}
            """
                .formatted(table));
    assertThat(run("validate", "--suite", suite, "--table", "t=" + table, "--format", "json").out())
        .contains("may only read");
  }

  @Test
  void aReportOfALongSeriesKeepsASpikeThatWasNotFlagged() throws IOException {
    Path page = folder.resolve("r.html");
    run(
        "report",
        "--output",
        page,
        "-e",
        "SELECT * FROM rule_anomaly(TABLE(SELECT id, IF(id = 54321, 77.125, sin(id)) v FROM"
            + " range(100000)), value => v, order_by => id, max_value => 99)");
    assertThat(Files.readString(page))
        .contains("54321.0", "77.125", "cut into 4,000 spans")
        .hasSizeLessThan(500_000);
    assertThat(run("report", "--output", page, "-e", "SELECT 1").err())
        .contains("no BOOLEAN column is_anomaly");
  }

  @Test
  void stationExample() throws IOException {
    Path table = folder.resolve("gauges");
    assertThat(
            example(
                    "station.sql",
                    "--table",
                    "export=" + EXAMPLES.resolve("station-export.csv"),
                    "--conf",
                    "out=" + table)
                .lines()
                .skip(1)
                .map(line -> line.replaceAll(",2026.*,", " ")))
        .containsExactly(
            "forecast,Mill Bridge 1",
            "forecast,Old Weir 1",
            // The flood, at a station that otherwise keeps to its level.
            "forecast,Mill Bridge 56",
            "forecast,Harbour 1",
            "forecast,Old Weir 1",
            "forecast,Mill Bridge 2",
            // A stuck sensor is for the rules to find.
            "rules,Old Weir 28");
    assertThat(run("report", "--output", folder.resolve("r.html"), table).status()).isZero();
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("\"detector\":\"arima_anomaly\"", "\"anomalies\":62", "\"name\":\"Harbour\"");
  }

  @Test
  void networkExampleOnMadeUpDataAndOnAFileWithoutHeader() throws IOException {
    assertThat(example("network-intrusion.sql").lines().toList())
        .filteredOn(line -> line.matches("warezmaster,.*src_bytes is .*"))
        .hasSize(5);
    forgetViews();
    Path file =
        Files.write(
            folder.resolve("kddcup.data"),
            IntStream.range(0, 300)
                .mapToObj(i -> "0,tcp,http,SF" + ("," + i % 17).repeat(37) + ",normal.")
                .toList());
    String script =
        Files.readString(EXAMPLES.resolve("kdd-columns.sql"))
            + Files.readString(EXAMPLES.resolve("network-intrusion.sql"));
    Outcome outcome = run("sql", "--format", "csv", "--table", "kdd=" + file, "-e", script);
    assertThat(List.of(outcome.err(), outcome.out().lines().skip(1).findFirst().orElseThrow()))
        .containsExactly("", "normal.,300");
  }

  @Test
  void recordLinkageExample() {
    String out = example("record-linkage.sql");
    assertThat(out)
        .contains("column_name,count,difference\ncmp_postcode,")
        .containsPattern("roc_auc\n0\\.999");
    assertThat(out.lines().filter(line -> line.startsWith("2.0,")))
        .singleElement()
        .asString()
        .matches("2.0,500,\\d+,0,.*");
  }

  @Test
  void theDailyCheckFailsOnAnAnomalyAndOnASilentDayWhichItLeavesStored() throws IOException {
    Assumptions.assumeTrue(TestSpark.isSpark4());
    Path export = EXAMPLES.resolve("station-export.csv");
    Path table = folder.resolve("gauges");
    sql(
        "CREATE TABLE gauges USING anomaly LOCATION '"
            + table
            + "' AS SELECT * FROM arima_anomaly(TABLE(SELECT * FROM clean_series(TABLE(SELECT *"
            + " FROM read_csv('"
            + export
            + "')), value => 'Level', order_by => 'Time', group_by => 'Station', missing =>"
            + " array(-9999))), value => 'Level', order_by => 'Time', group_by => 'Station')");
    assertThat(dailyCheck(export, table, "2026-04-27").status()).isZero();
    assertThat(dailyCheck(export, table, "2026-04-23").err())
        .contains("Old Weir at 2026-04-23 09:00:00: Level is");

    Path lacking =
        Files.write(
            folder.resolve("lacking.csv"),
            Files.readAllLines(export).stream()
                .filter(line -> !line.contains(";23/4/2026"))
                .toList());
    assertThat(dailyCheck(lacking, table, "2026-04-23").err())
        .contains("has no readings on 2026-04-23");
    assertThat(spark().table("gauges").where("date(Time) = '2026-04-23'").count())
        .isEqualTo(3 * 48);
  }

  private static Outcome dailyCheck(Path export, Path table, String day) {
    TestSpark.dropEverything();
    return run(
        "sql",
        "-f",
        EXAMPLES.resolve("daily-check.sql"),
        "--table",
        "export=" + export,
        "--conf",
        "out=" + table,
        "--conf",
        "day=" + day);
  }
}
