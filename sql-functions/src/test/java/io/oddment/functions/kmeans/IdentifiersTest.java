package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Identifiers that a few rows share, against the categories and amounts that resemble them. */
class IdentifiersTest {
  @BeforeAll
  static void createRows() {
    view(
        "lines",
        """
        SELECT id >= 1400 AS is_new, 'INV' || id div 20 AS invoice, md5(string(id div 3)) AS visit,
          IF(id % 9 = 0, NULL, 'T-' || floor(pow(id, 0.7))) AS ticket, id div 5 AS orderId,
          536365 + id div 8 AS document, 10 + pmod(hash(id), 1000) / 100D AS amount
        FROM range(1600)\
        """);
    view(
        "stock",
        """
        SELECT 'shop' || id % 60 AS shop, translate(string(id % 300), '0123456789', 'abcdefghij') AS town,
          IF(id % 2 = 0, 'none', 'v' || id div 8) AS voucher, IF(id % 9 = 0, 'e' || id div 27, NULL) AS fault,
          pmod(hash(id), 900) AS price, 1900 + id % 120 AS year, id % 12 AS shelf_id,
          int(50000 + 30 * randn(1)) AS millihertz
        FROM range(0, 3000, 1, 1)\
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mass", "novelty"})
  void newRowsScoreAsTheyDoWithoutTheirIdentifiers(String scoring) {
    String old = "TABLE(SELECT * FROM lines WHERE NOT is_new), scoring => '" + scoring + "'";
    String call =
        "SELECT visit, anomaly_score, is_anomaly FROM kmeans_anomaly(TABLE(SELECT * FROM lines"
            + " WHERE is_new), ";
    String expected = call + "features => 'amount', baseline => " + old + ")";
    assertSameRows(call + "exclude => 'is_new', baseline => " + old + ")", expected);
    assertSameRows(
        call + "model => TABLE(SELECT * FROM kmeans_fit(" + old + ", exclude => 'is_new')))",
        expected);
  }

  /** Without its identifiers the table has one evenly spread number, whose ends are not odd. */
  @Test
  void onlyTheAmountThatIsFarOutIsFlagged() {
    assertThat(
            rows(
                """
                SELECT amount FROM kmeans_anomaly(TABLE(SELECT invoice, amount FROM lines WHERE is_new UNION ALL SELECT 'INV80', 21),
                  baseline => TABLE(SELECT invoice, amount FROM lines WHERE NOT is_new)) WHERE is_anomaly\
                """))
        .contains("21.0")
        .hasSizeLessThan(4);
  }

  @Test
  void keysOfRowsThatComeSeveralTimesAreStillIdentifiers() {
    assertThat(
            rows(
                "SELECT column_name FROM kmeans_features(TABLE(SELECT id, 'r' || id AS code,"
                    + " sin(id) x FROM range(300), range(3) r(copy))) WHERE reason IS NULL"))
        .containsExactly("x");
  }

  @Test
  void categoriesAndAmountsWithManyValuesAreKept() {
    assertThat(rows("SELECT column_name FROM kmeans_features(TABLE(stock)) WHERE reason IS NULL"))
        .containsExactly(
            "shop", "town", "voucher", "fault", "price", "year", "shelf_id", "millihertz");
  }

  @Test
  void aNewValueAmongManyCategoriesIsFlagged() {
    assertThat(
            rows(
                """
                SELECT shop, town FROM kmeans_anomaly(TABLE(VALUES ('shop7', 'h'), ('shop60', 'h'), ('shop7', 'z') t(shop, town)),
                  baseline => TABLE(SELECT shop, town FROM stock)) WHERE is_anomaly\
                """))
        .containsExactlyInAnyOrder("shop60|h", "shop7|z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scoring => 'nearest'", "engine => 'mllib'"})
  void thePublishedMethodsKeepASharedIdentifier(String method) {
    String call =
        "SELECT * FROM kmeans_anomaly(TABLE(SELECT invoice, amount FROM lines), k => 1, " + method;
    assertSameRows(call + ")", call + ", features => 'invoice, amount')");
  }
}
