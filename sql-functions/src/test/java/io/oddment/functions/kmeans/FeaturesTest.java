package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.model.Model;
import io.oddment.core.model.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Structs, times and rare categories as features, and how reasons name them. */
class FeaturesTest {
  @BeforeAll
  static void createRows() {
    view(
        "orders",
        """
        SELECT id, 'o' || id AS code, id % 2 AS shop, DATE'2025-01-01' AS day, array(id) AS tags,
          named_struct('amount', 30 + id % 20, 'card', named_struct('kind', 'k' || id % 3, 'no.', id)) AS pay,
          named_struct('a', 1, 'A', 2) AS twins
        FROM range(60)\
        """);
    // Monday to Friday, from 23:00 to 01:00 in Berlin, where it is an hour later than in UTC.
    view(
        "nights",
        """
        SELECT id, timestamp_seconds(unix_seconds(TIMESTAMP'2025-01-05 23:00:00Z') + id % 5 * 86400
          + IF(id % 2 = 0, id % 59, 23 * 60 + id % 59) * 60) AS ts
        FROM range(600)\
        """);
  }

  @Test
  void everyColumnIsUsedOrHasAReason() {
    assertThat(
            rows(
                "SELECT column_name, used_as, reason FROM kmeans_features(TABLE(orders), group_by"
                    + " => 'shop', exclude => 'pay.card.kind')"))
        .zipSatisfy(
            List.of(
                "id|null|It looks like an identifier",
                "code|null|It looks like an identifier",
                "shop|null|It is named in group_by",
                "day|null|A time counts only if",
                "tags|null|Its type has no distance",
                "pay.amount|number|null",
                "pay.card.kind|null|It is named in exclude",
                "pay.card.`no.`|null|It looks like an identifier",
                "twins|null|Its fields do not each"),
            (line, start) -> assertThat(line).startsWith(start));
    assertThat(
            rows(
                "SELECT column_name, used_as FROM kmeans_features(TABLE(orders), features => 'day,"
                    + " pay.card') WHERE reason IS NULL"))
        .containsExactly("day|day of week", "pay.card.kind|category", "pay.card.`no.`|number");
    assertThat(
            rows(
                "SELECT column_name, used_as FROM kmeans_features(TABLE(SELECT tags FROM"
                    + " orders))"))
        .containsExactly("tags|null");
  }

  @Test
  void fieldsScoreAsTheSameColumnsDoAndAStoredModelFindsThem() {
    String flat =
        "SELECT id, anomaly_score FROM kmeans_anomaly(TABLE(SELECT id, shop, pay.amount,"
            + " pay.card.kind FROM orders))";
    assertSameRows("SELECT id, anomaly_score FROM kmeans_anomaly(TABLE(orders))", flat);
    assertSameRows(
        "SELECT id, anomaly_score FROM kmeans_anomaly(TABLE(orders), model => TABLE(SELECT * FROM"
            + " kmeans_fit(TABLE(orders))))",
        flat);
  }

  @Test
  void aFieldThatCannotBeReadIsLeftOutAndNotRefused() {
    String arguments =
        "(TABLE(SELECT shop, pay, 1 AS `pay.amount` FROM orders), baseline => TABLE(SELECT shop, 1"
            + " AS `pay.amount` FROM orders))";
    assertThat(
            rows("SELECT DISTINCT reason FROM kmeans_features%s WHERE used_as IS NULL", arguments))
        .containsExactlyInAnyOrder(
            "Another column has the same name.", "The baseline has no such field.");
    assertThat(scalar("SELECT count(anomaly_score) FROM kmeans_anomaly%s", arguments))
        .isEqualTo("60");
    assertRefused(
        "SELECT * FROM kmeans_anomaly(TABLE(orders), features => 'tags')",
        "numeric, boolean, text or time");
  }

  @Test
  void aWeekIsACircleOfDeviationOne() {
    // Each weekday once puts the centre in the middle, and every day one deviation from it.
    assertThat(
            rows(
                "SELECT DISTINCT round(cluster_distance, 9) FROM kmeans_anomaly(TABLE(SELECT"
                    + " date_add(DATE'1969-12-29', int(id)) d FROM range(7)), features => 'd', k =>"
                    + " 1)"))
        .containsExactly("1.0");
  }

  @Test
  void timesWrapAroundAndAreReadInTheModelsZoneWithOrWithoutSpark() {
    String[] json = new String[1];
    withSetting(
        "spark.sql.session.timeZone",
        "Europe/Berlin",
        () -> {
          json[0] =
              scalar(
                  "SELECT model FROM kmeans_fit(TABLE(nights), features => 'ts', scoring =>"
                      + " 'novelty')");
          assertThat(
                  rows(
                      "SELECT feature, round(center) %% 24 FROM kmeans_clusters(TABLE(nights),"
                          + " features => 'ts', k => %d)",
                      1))
              .containsExactly("ts (time of day)|0.0", "ts (day of week)|2.0");
        });
    view(
        "probes",
        "SELECT *, timestamp(text) ts FROM VALUES '2025-07-02T21:59:30Z', '1969-01-07T23:00:00Z',"
            + " '2025-07-02T09:30:00Z', '2025-07-06T21:30:00Z' t(text)");
    List<Row> scored =
        sql(
                "SELECT text, anomaly_score, anomaly_reason FROM kmeans_anomaly(TABLE(probes),"
                    + " model => TABLE(SELECT '%s' model))",
                json[0])
            .collectAsList();
    for (Row row : scored) {
      Verdict verdict =
          Model.fromJson(json[0]).score(Map.of("ts", Instant.parse(row.getString(0))));
      assertThat(verdict.score()).isEqualTo(row.getDouble(1));
      assertThat(verdict.reason()).isEqualTo(row.getString(2));
    }
    assertThat(scored.subList(0, 2)).allMatch(row -> row.isNullAt(2));
    assertThat(scored.get(2).getString(2)).startsWith("ts has time of day 11:30 (similar rows: ");
    assertThat(scored.get(3).getString(2))
        .startsWith("ts has day of week Sunday (similar rows: Monday), so");
    assertRefused(
        "SELECT * FROM kmeans_anomaly(TABLE(SELECT 1 ts), model => TABLE(SELECT '"
            + json[0]
            + "' model))",
        "a timestamp or a date");
  }

  @Test
  void bothKindsOfTimestampScoreAlike() {
    String call =
        "SELECT id, anomaly_score FROM kmeans_anomaly(TABLE(SELECT id, CAST(IF(id = 3, NULL, ts) AS"
            + " %s) ts FROM nights), features => 'ts', k => 3)";
    withSetting(
        "spark.sql.session.timeZone",
        "Asia/Kolkata",
        () -> assertSameRows(call.formatted("TIMESTAMP_NTZ"), call.formatted("TIMESTAMP")));
  }

  @ParameterizedTest
  @CsvSource({
    "scoring => 'mass', 700, 2",
    "scoring => 'novelty', 700, 2",
    "scoring => 'nearest', 3, 1",
    "engine => 'mllib', 3, 1"
  })
  void aFarNumberOutranksARareCategoryExceptInThePublishedMethods(
      String method, int top, int version) {
    String arguments =
        "(TABLE(SELECT id, id = 3 AS odd, IF(id = 700, 13, sin(id)) x FROM range(2000)), k => 1, "
            + method
            + ")";
    assertThat(scalar("SELECT max_by(id, anomaly_score) FROM kmeans_anomaly%s", arguments))
        .isEqualTo("" + top);
    assertThat(scalar("SELECT model FROM kmeans_fit%s", arguments))
        .contains("\"version\":" + version);
  }

  @Test
  void aReasonNamesEachFeatureThatMattersAndNoOther() {
    assertThat(
            rows(
                """
                SELECT array_join(regexp_extract_all(anomaly_reason, '([a-d]) is '), '') FROM kmeans_anomaly(
                  TABLE(VALUES (900, 0, 0, 0.5), (900, 0, 9, 0.5), (9, 90, 900, 0), (6, 7, 8, 9) t(a, b, c, d)),
                  baseline => TABLE(SELECT randn(1) a, randn(2) b, randn(3) c, randn(4) d FROM range(0, 2000, 1, 1)))\
                """))
        .containsExactly("a", "ac", "cba", "dcb");
  }
}
