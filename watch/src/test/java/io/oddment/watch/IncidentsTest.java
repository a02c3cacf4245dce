package io.oddment.watch;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of an incident, and what it says. */
class IncidentsTest {
  private Shop shop;

  @BeforeEach
  void open(@TempDir Path folder) {
    shop = new Shop(folder);
  }

  private static void sales(String columns, String condition) {
    view("sales", "SELECT " + columns + " FROM " + Shop.sales(0, 70) + " WHERE " + condition);
  }

  private long rowsOf(int incident) {
    return sql(shop.incidents("rows_query").get(incident - 1)).count();
  }

  @Test
  void aRerunWritesNothingAndAReloadResolves() throws IOException {
    sales("ts, channel, IF(d = 40 AND channel = 'app', NULL, amount) AS amount", "true");
    assertThat(shop.night("sales", 41)).containsExactly("sales|41|1|incident");
    assertThat(shop.incidents("cause"))
        .containsExactly(
            "All of the change is in channel = app, where amount is NULL in 100% of rows; usually"
                + " 0%.");
    assertThat(rowsOf(1)).isEqualTo(sql("SELECT * FROM sales WHERE amount IS NULL").count());

    List<String> files = shop.files();
    assertThat(shop.night("sales", 41)).containsExactly("sales|0|0|incident");
    assertThat(shop.night("sales", 30)).containsExactly("sales|0|0|incident");
    assertThat(shop.files()).isEqualTo(files);

    sales("ts, channel, amount", "true");
    assertThat(shop.night("sales", 41)).containsExactly("sales|1|0|ok");
    assertThat(shop.incidents()).containsExactly("1|40|1|resolved");
  }

  @Test
  void aLevelSettlesUnlessAPersonCallsItAFault() {
    sales("day, channel, IF(d >= 40 AND channel = 'web', 100 * amount, amount) AS amount", "true");
    shop.night("sales", 55);
    assertThat(shop.incidents("state, metric, cause"))
        .singleElement()
        .asString()
        .startsWith(
            "settled|mean|All of the change is in channel = web, where amount has a mean of");
    assertThat(rowsOf(1)).isPositive();

    shop.acknowledge(1, "fault");
    assertThat(shop.night("sales", 55)).containsExactly("sales|15|0|incident");
    assertThat(shop.incidents()).containsExactly("1|40|15|open");
    assertThat(shop.acknowledge(1, "mute")).isEqualTo("muted");
    assertThat(shop.night("sales", 56)).singleElement().asString().endsWith("|0|ok");
    assertThat(shop.acknowledge(1, "unmute")).isEqualTo("open");
  }

  @Test
  void aOneOffIsNoLongerFlaggedAndExcusesNoLaterDay() {
    sales("day, id, amount", "NOT (d IN (40, 43) AND k > 100)");
    shop.night("sales", 41);
    assertThat(shop.acknowledge(1, "one_off")).isEqualTo("accepted");
    shop.night("sales", 44);
    assertThat(shop.incidents()).containsExactly("1|40|1|accepted", "2|43|1|open");
    assertThat(
            rows(
                "SELECT DISTINCT string(date(period_start)) FROM %s WHERE is_anomaly",
                shop.checks()))
        .containsExactly("2025-02-18");
    assertFails(() -> shop.acknowledge(3, "fault"), "no incident 3", "1 to 2");
  }

  @Test
  void aLoadThatAllSegmentsMissIsOneIncidentAndOneSegmentIsNamedInSql() {
    sales(
        "day, channel || '\\'$' || '{x}' AS `a``b`, amount",
        "d <> 40 AND NOT (d = 44 AND channel = 'app' AND k > 30)");
    shop.night("sales", 45, "{defaults: {group_by: 'a`b'}}");
    assertThat(shop.incidents("segment, metric, kind, state"))
        .containsExactly(
            "null|row_count|freshness|resolved",
            "`a``b` = 'app\\'$\\u007Bx}'|row_count|volume|open");
    assertThat(rowsOf(2))
        .isEqualTo(
            sql("SELECT * FROM " + Shop.sales(44, 45) + " WHERE channel = 'app' AND k <= 30")
                .count());
  }

  @Test
  void repeatsAndALostPartAreShownByTheirRows() {
    view(
        "sales",
        """
        SELECT day, id, channel, amount FROM %s WHERE d <> 44 OR channel <> 'shop'
        UNION ALL SELECT day, id, channel, amount + IF(d = 36, 0.001, 0) FROM %1$s WHERE d IN (36, 40) AND k <= 9
        """
            .formatted(Shop.sales(0, 45)));
    shop.night("sales", 45);
    assertThat(shop.incidents("column_name, kind, left(cause, 22)"))
        .containsExactly(
            "id|duplicates|null", "null|duplicates|null", "null|volume|channel = shop is gone");
    assertThat(List.of(rowsOf(1), rowsOf(2), rowsOf(3))).containsExactly(18L, 9L, 0L);
  }

  @Test
  void aDroppedColumnIsDatedToTheNightThatFoundIt() {
    sales("day, id, amount", "NOT (d = 38 AND k > 295)");
    shop.night("sales", 40);
    sales("day, id", "true");
    assertThat(shop.night("sales", 41)).containsExactly("sales|3|1|incident");
    assertThat(shop.incidents("string(date(first_period)), column_name, kind"))
        .containsExactly("2025-02-15|amount|schema");
  }

  @Test
  void aTableThatGoesIsAnIncidentUntilItIsBackOrItsLossIsAccepted() {
    view("gone_a", "SELECT * FROM range(9)");
    view("gone_b", "SELECT * FROM range(9)");
    shop.night("gone_*", 1);
    sql("DROP VIEW gone_a");
    sql("DROP VIEW gone_b");
    assertThat(shop.night("gone_*", 2))
        .containsExactly("gone_a|0|1|incident", "gone_b|0|1|incident");
    assertThat(shop.night("gone_*", 3))
        .containsExactly("gone_a|0|0|incident", "gone_b|0|0|incident");
    shop.acknowledge(2, "new_normal");
    view("gone_a", "SELECT * FROM range(9)");
    assertThat(shop.night("gone_*", 4)).containsExactly("gone_a|1|0|learning");
    assertThat(shop.incidents()).containsExactly("1|1|2|resolved", "2|1|2|accepted");
  }

  @Test
  void aSnapshotIsJudgedAgainWhenItIsMendedTheSameDay() {
    String products =
        "SELECT id, 'k' || id % 4 AS kind, IF(#, NULL, 5 + id % 40) AS price FROM range(400)";
    view("products", products.replace("#", "false"));
    shop.night("products", 1);
    view("products", products.replace("#", "id % 4 = 1"));
    assertThat(shop.night("products", 2)).containsExactly("products|1|1|incident");
    assertThat(shop.incidents("left(cause, 33), rows_query"))
        .containsExactly(
            "All of the change is in kind = k1|SELECT * FROM `products` WHERE `price` IS NULL");
    view("products", products.replace("#", "false"));
    assertThat(shop.night("products", 2)).containsExactly("products|1|0|learning");
    assertThat(shop.incidents()).containsExactly("1|1|1|resolved");
  }
}
