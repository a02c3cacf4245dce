package io.oddment.cli;

import static io.oddment.cli.CommandTest.run;
import static io.oddment.spark.TestSpark.dropEverything;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.oddment.cli.report.StatusPage;
import io.oddment.core.calendar.Period;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.watch.incident.MissingTable;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Store;
import io.oddment.watch.store.TableState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchCommandTest {
  @TempDir Path folder;

  @AfterEach
  void forgetViews() {
    dropEverything();
  }

  private static JsonNode dataOf(String page) throws IOException {
    return new ObjectMapper()
        .readTree(
            org.apache.commons.lang3.StringUtils.substringBetween(
                page, "id=\"data\">", "</script>"));
  }

  @Test
  void theStatusSaysWhetherAnyoneIsNeeded() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("shop.sql"),
            Files.readString(Path.of("../examples/warehouse.sql")).replace("/tmp/", folder + "/"));
    run("sql", "-f", script);
    Path store = folder.resolve("store");
    Function<String, Object[]> watch =
        more ->
            ("watch "
                    + store
                    + " --table orders="
                    + folder
                    + "/oddment-shop/orders --until "
                    + more)
                .split(" ");
    assertThat(run(watch.apply("2026-03-09")).status()).isZero();

    CommandTest.Outcome broken = run(watch.apply("2026-03-11 --report " + folder + "/status.html"));
    assertThat(broken.status()).isOne();
    assertThat(broken.out()).contains("All of the change is in channel = app");
    assertThat(broken.err()).contains("oddment acknowledge " + store + " 1 --verdict fault");
    JsonNode data = dataOf(Files.readString(folder.resolve("status.html")));
    assertThat(data.at("/incidents/0/flagged").asInt()).isEqualTo(0b11 << 28);
    assertThat(data.at("/incidents/0/chart/anomalies").asInt()).isEqualTo(2);
    assertThat(data.at("/tables/0/columns/1").toString())
        .matches("\\[\"amount\",\"DOUBLE\",0.3\\d+,1073741823,805306368]");

    assertThat(run("acknowledge", store, 1, "--verdict", "fault", "--note", "Mending.").out())
        .contains("which is open");
    assertThat(run("acknowledge", store, 2, "--verdict", "fault").status()).isEqualTo(2);
    CommandTest.Outcome known = run(watch.apply("2026-03-11 --format json"));
    assertThat(known.status()).isZero();
    assertThat(new ObjectMapper().readTree(known.out()).get("open_incidents").asInt()).isOne();
    assertThat(run("report", "-o", folder.resolve("again.html"), store).status()).isZero();
    assertThat(
            dataOf(Files.readString(folder.resolve("again.html")))
                .at("/incidents/0/said/0")
                .asText())
        .endsWith("UTC: fault. Mending.");

    org.apache.commons.io.FileUtils.deleteDirectory(folder.resolve("oddment-shop/orders").toFile());
    assertThat(run(watch.apply("2026-03-12")).out()).contains("The table has gone.");
    assertThat(run(watch.apply("2026-03-12 --table other=" + folder + "/nothing")).status())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--format json, nothing to watch",
    "--tables t --until soon, --until must be",
    "--tables t --config none.yml, Could not read the configuration",
    "--tables t --report none/status.html, Cannot write"
  })
  void aMistakeEndsItBeforeAnythingIsChecked(String options, String words) {
    CommandTest.Outcome outcome =
        run((Object[]) ("watch " + folder + "/store " + options).split(" "));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(words);
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void thePageOf500WideTablesThatAreAllBrokenStaysSmall() throws IOException {
    LocalDateTime day = LocalDateTime.of(2026, 3, 9, 0, 0);
    Store store = new Store(spark(), folder.toString());
    Dataset<Row> verdicts =
        sql(
            "SELECT 't' || id % 500, string(NULL), TIMESTAMP_NTZ'2026-03-09', repeat('column', 9)"
                + " || id DIV 500, 'null_rate', string(NULL), 0.5d, true, 9d, 'ok', 'It is NULL.',"
                + " 0d, 0d, 0d, 9d, 'missing_values' FROM range(0, 75000, 1, 1)");
    Progress progress =
        new Progress(
            new Progress.Layout(List.of(), Period.DAY, List.of(), null),
            new Progress.Timing(null, true, "A note."),
            "",
            "",
            day,
            day.plusDays(1),
            List.of(),
            0,
            List.of(),
            Map.of(),
            false);
    List<TableState> tables =
        IntStream.range(0, 500)
            .mapToObj(i -> new TableState("t" + i, TableState.Status.OK, null, false, progress))
            .toList();
    List<Incident> incidents =
        tables.stream()
            .map(
                table ->
                    MissingTable.incident(
                        table.name(), Period.DAY, Period.DAY.numberOf(day), List.of()))
            .toList();
    store.commit(
        store.ledger(),
        new Findings(
            tables,
            incidents,
            Set.of(),
            Map.of(),
            OptionalLong.of(store.append(Rows.read(verdicts)))));

    String page = StatusPage.render(store);
    assertThat(page.getBytes(UTF_8).length).isLessThan(5_000_000);
    assertThat(dataOf(page).get("tables")).hasSize(500);
    assertThat(dataOf(page).get("incidents")).hasSize(500);
    assertThat(dataOf(page).get("notes").toString()).contains("left out");
  }

  @Test
  void theReportOfATableCountsItsRowsAndLeadsWithWhatTellsMost() throws IOException {
    view(
        "loads",
        "SELECT date_add(DATE'2026-01-05', int(id DIV 100)) AS day, IF(id DIV 100 = 25, 100, 1) *"
            + " (20.5d + hash(id) % 9) AS amount, 'a' AS gone FROM range(3000)");
    view(
        "earlier",
        "SELECT * FROM table_anomaly(TABLE(SELECT * FROM loads WHERE day < '2026-02-03'), order_by"
            + " => day)");
    JsonNode data =
        dataOf(
            Reports.render(
                sql(
                    "SELECT * FROM earlier UNION ALL SELECT * FROM table_anomaly(TABLE(SELECT day,"
                        + " amount FROM loads WHERE day = '2026-02-03'), order_by => day, history"
                        + " => TABLE(earlier))"),
                "loads",
                null,
                null,
                null));
    assertThat(data.at("/calendar/totals").toString())
        .isEqualTo("{\"periods\":30,\"judgedPeriods\":16,\"flaggedPeriods\":2,\"rows\":3000}");
    assertThat(data.at("/calendar/faults").findValuesAsText("reason"))
        .satisfiesExactly(
            reason -> assertThat(reason).startsWith("gone has gone"),
            reason -> assertThat(reason).startsWith("amount has a mean of"));
    assertThat(data.get("series").findValuesAsText("name"))
        .startsWith("amount, mean")
        .noneMatch(name -> name.contains("present"));
  }
}
