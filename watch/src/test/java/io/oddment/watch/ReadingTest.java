package io.oddment.watch;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.dropEverything;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run reads, and what it makes of a changed setting. */
class ReadingTest {
  @TempDir Path folder;
  private Shop shop;

  @BeforeEach
  void open() {
    shop = new Shop(folder.resolve("store"));
  }

  @AfterEach
  void forget() {
    dropEverything();
  }

  @Test
  void aNightOpensNoOldPartitionAndSeesFilesThatOthersHaveAdded() throws IOException {
    Path table = folder.resolve("parts");
    sql("SELECT string(day) AS dt, id, amount FROM " + Shop.sales(0, 21))
        .write()
        .partitionBy("dt")
        .parquet(table.toString());
    Path last = table.resolve("dt=2025-01-26");
    Files.move(last, folder.resolve("aside"));
    Files.createDirectory(last);
    sql(
        "CREATE TABLE parts (id INT, amount DOUBLE, dt STRING) USING parquet PARTITIONED BY (dt)"
            + " LOCATION '%s'",
        table);
    sql("ALTER TABLE parts RECOVER PARTITIONS");
    assertThat(shop.night("parts", 20)).containsExactly("parts|20|0|ok");
    assertThat(scalar("SELECT count(DISTINCT dt) FROM parts")).isEqualTo("20");

    Files.move(folder.resolve("aside"), last, StandardCopyOption.REPLACE_EXISTING);
    try (Stream<Path> files = Files.list(table.resolve("dt=2025-01-18"))) {
      for (Path file : files.toList()) {
        Files.writeString(file, "damaged");
      }
    }
    assertThat(shop.night("parts", 21)).containsExactly("parts|1|0|ok");
  }

  @Test
  void aLargeTableIsCountedAndOnlyADayThatGrewIsMeasuredAgain() {
    String large =
        "SELECT date_add(DATE'2025-01-06', int(id DIV 200000)) AS day, id % 7 AS n FROM"
            + " range(1200000) WHERE ";
    view("large", large + "id <> 500000");
    shop.night("large", 4);
    assertThat(shop.night("large", 5)).containsExactly("large|1|0|learning");
    view("large", large + "true");
    assertThat(shop.night("large", 6)).containsExactly("large|4|0|learning");
    assertThat(
            rows("SELECT DISTINCT metric_value FROM %s WHERE metric = 'row_count'", shop.checks()))
        .containsExactly("200000.0");
  }

  @Test
  void aTableThatDropsItsOldRowsKeepsItsHistory() {
    view("sales", "SELECT day, amount FROM " + Shop.sales(0, 30));
    shop.night("sales", 30);
    view("sales", "SELECT day, amount FROM " + Shop.sales(28, 31) + " WHERE d > 28 OR k < 9");
    assertThat(shop.night("sales", 31)).containsExactly("sales|1|0|ok");
  }

  @Test
  void changedSettingsTakeEffectOnTheSameNight() {
    view(
        "sales",
        "SELECT ts, channel, IF(d = 39, NULL, id) AS id, amount FROM " + Shop.sales(0, 40));
    shop.night("sales", 40, "{defaults: {exclude: amount}}");
    assertThat(shop.incidents()).containsExactly("1|39|1|open");
    assertThat(
            shop.night(
                "sales", 40, "{defaults: {exclude: id, metrics: ['sum(amount) AS takings']}}"))
        .containsExactly("sales|40|0|ok");
    assertThat(shop.incidents()).containsExactly("1|39|1|resolved");
    assertThat(
            rows(
                "SELECT count(*), count(anomaly_score) FROM %s WHERE metric = 'takings' OR"
                    + " column_name = 'id'",
                shop.checks()))
        .containsExactly("40|26");

    assertThat(shop.night("sales", 40, "{defaults: {period: week}}"))
        .containsExactly("sales|5|0|learning");
    assertThat(scalar("SELECT count(DISTINCT period_start) FROM %s", shop.checks())).isEqualTo("5");
    assertThat(shop.night("sales", 40, "{defaults: {settle: 6 hours}}"))
        .containsExactly("sales|39|0|ok");
    assertThat(shop.night("sales", 40)).containsExactly("sales|1|0|incident");
    assertThat(shop.night("sales", 40, "{tables: {'sal*': {skip: true}}}")).isEmpty();
    assertThat(shop.incidents()).containsExactly("1|39|1|muted");
  }

  @Test
  void holidaysMayBeARegionOrATable() {
    // Day 42 is Washington's Birthday.
    for (String name : List.of("by_none", "by_region", "by_table")) {
      view(name, "SELECT day, amount FROM " + Shop.sales(0, 43) + " WHERE d <> 42");
    }
    view("closed", "SELECT DATE'2025-02-17' AS day");
    assertThat(
            shop.night(
                "by_*", 43, "{tables: {by_region: {holidays: US}, by_table: {holidays: closed}}}"))
        .containsExactly("by_none|43|1|incident", "by_region|43|0|ok", "by_table|43|0|ok");
  }

  @Test
  void aColumnThatASettingAddsToASnapshotIsNoChangeOfTheTable() {
    view("products", "SELECT id, id % 9 AS price FROM range(99)");
    view("shops", "SELECT id FROM range(9)");
    assertThat(shop.night("products, shops", 1, "{defaults: {exclude: price}}"))
        .containsExactly("products|1|0|learning", "shops|1|0|learning");
    assertThat(shop.night("products", 2)).containsExactly("products|1|0|learning");
    assertThat(shop.night("products", 3, "{defaults: {exclude: prise}}"))
        .singleElement()
        .asString()
        .contains("error", "Did you mean 'price'?");
  }

  @Test
  void theClockTakesBackAnUntilInTheFuture() {
    view("sales", "SELECT date_sub(current_date(), d) AS day, amount FROM " + Shop.sales(1, 30));
    String watch =
        "SELECT watch_status FROM watch_tables('"
            + shop.store()
            + "', tables => 'sales', until => %s)";
    assertThat(scalar(watch, "date_add(current_date(), 9)")).isEqualTo("incident");
    assertThat(scalar(watch, "NULL")).isEqualTo("ok");
    assertThat(scalar("SELECT count(DISTINCT period_start) FROM %s", shop.checks()))
        .isEqualTo("29");
  }

  @Test
  void whatCannotBeWatchedIsSaidAndStopsNothingElse() throws IOException {
    view("sales", "SELECT day, amount FROM " + Shop.sales(0, 3));
    view("broken", "SELECT IF(id = 5, raise_error('no luck'), 'a') AS a FROM range(9)");
    assertThat(
            shop.night(
                "sales, broken, sails, none.*, a.b.c.*", 3, "{tables: {sale: {period: week}}}"))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("a.b.c.*|0|0|error: The tables could not be listed"),
            row -> assertThat(row).startsWith("broken|0|0|error").contains("no luck"),
            row -> assertThat(row).startsWith("none.*|0|0|error: No table matches"),
            row -> assertThat(row).startsWith("sails|0|0|error").contains("Did you mean 'sales'?"),
            row -> assertThat(row).startsWith("sale|0|0|error: The configuration names"),
            row -> assertThat(row).isEqualTo("sales|3|0|learning"));
    assertFails(() -> new Shop(folder).night("sales", 3), "not empty and is not a store");
    assertRefused("SELECT * FROM anomaly_incidents('" + folder + "')", "There is no store");
    assertRefused("SELECT * FROM watch_tables('" + folder + "')", "nothing to watch");
    Files.writeString(folder.resolve("watch.yml"), "tables:\n  sales:\n    sensitivity: high\n");
    assertThat(
            rows(
                "SELECT table_name FROM watch_tables('%s', config => '%s/watch.yml', until =>"
                    + " '2025-01-09')",
                shop.store(), folder))
        .containsExactly("sales");
  }
}
