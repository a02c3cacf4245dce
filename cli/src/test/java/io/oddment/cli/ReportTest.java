package io.oddment.cli;

import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a report makes of a detector's columns. */
class ReportTest {
  private static final String RULES =
      "rule_anomaly(TABLE(SELECT id, IF(id < 3, 1, 7) AS v, 4 AS cluster_id, 'mine' AS anomaly_kind"
          + " FROM range(5)), value => v, order_by => id, max_rate => 2";

  /** The data that the page embeds. */
  private static JsonNode report(String query) throws IOException {
    String page = Reports.render(sql("%s", query), "rows", null, null, null);
    return new ObjectMapper().readTree(page.substring(page.indexOf("{\"title\"")));
  }

  /** With two features at most, the axes name every one that is plotted. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          id DIV 4 AS invoice                | k => 3                        | false
          concat('I-', id DIV 4) AS invoice  | k => 3                        | false
          id AS invoice                      | k => 3, scoring => 'nearest'  | false
          id DIV 4 AS invoice                | k => 3, scoring => 'nearest'  | true
          id DIV 4 AS invoice, cos(id) other | features => 'amount, invoice' | true
          """)
  void theMapPlotsTheFeaturesThatTheDetectorUsed(String columns, String arguments, boolean isUsed)
      throws IOException {
    JsonNode map =
        report(
                "SELECT * FROM kmeans_anomaly(TABLE(SELECT sin(id) AS amount, %s FROM range(400)), %s)"
                    .formatted(columns, arguments))
            .path("clusters");
    assertThat(map.path("axes").toString()).contains("amount");
    assertThat(map.path("axes").toString().contains("invoice")).isEqualTo(isUsed);
  }

  @Test
  void aRenamedFlagLeadsToItsVerdictAndDetails() throws IOException {
    JsonNode worst =
        report(
                "SELECT id, v, p_anomaly_score, p_anomaly_strength, p_anomaly_kind, p_is_anomaly AS"
                    + " bad FROM "
                    + RULES
                    + ", prefix => 'p_', details => true)")
            .path("worst");
    assertThat(worst.path("columns"))
        .map(JsonNode::asText)
        .containsExactly("score", "strength", "kind", "id", "v", "reason");
    assertThat(worst.path("rows").path(0))
        .map(JsonNode::asText)
        .startsWith("3.0", "3.0", "rate", "3", "7");
  }

  @Test
  void columnsThatTheDetectorDidNotAddStayTheUsers() throws IOException {
    JsonNode page = report("SELECT * FROM " + RULES + ")");
    assertThat(page.hasNonNull("clusters")).isFalse();
    assertThat(page.path("worst").path("columns"))
        .map(JsonNode::asText)
        .containsExactly("score", "id", "v", "reason", "cluster_id", "anomaly_kind");
  }

  @Test
  void rowsOfAnUnknownDetectorAreReadByTheirNames() throws IOException {
    JsonNode page =
        report(
            "SELECT true AS X_IS_ANOMALY, 5 AS x_anomaly_score, 'Odd.' AS x_anomaly_reason, 'low'"
                + " AS x_anomaly_kind");
    assertThat(page.path("worst").path("rows").path(0))
        .map(JsonNode::asText)
        .containsExactly("5.0", "low", "Odd.");
  }

  @Test
  void aComparisonHasItsKeyCountsAndTheDistributionsOfItsFlaggedColumns() throws IOException {
    JsonNode page =
        report(
            """
            SELECT * FROM compare_tables(
              TABLE(SELECT id, id % 2 AS shop, IF(id % 2 = 1, id * 10, id) AS price, IF(id % 2 = 1, 'web', 'app') AS channel FROM range(3, 400)),
              baseline => TABLE(SELECT id, id % 2 AS shop, id AS price, 'app' AS channel FROM range(400)),
              key => id, group_by => shop, prefix => 'p_')\
            """);
    assertThat(page.path("groupName").asText()).isEqualTo("shop");
    assertThat(page.at("/counts/removed_rows/value").asInt()).isEqualTo(3);
    assertThat(page.at("/counts/changed_rows/value").asInt()).isEqualTo(199);
    assertThat(page.path("columns"))
        .map(column -> column.path("group").asText() + " " + column.path("name").asText())
        .containsExactlyInAnyOrder("1 price", "1 channel");
    for (JsonNode column : page.path("columns")) {
      if (column.path("name").asText().equals("price")) {
        assertThat(column.at("/box/4/baseline").asInt()).isEqualTo(399);
        assertThat(column.at("/box/4/value").asInt()).isEqualTo(3990);
      } else {
        assertThat(column.at("/bars/0/pairs").findValuesAsText("label"))
            .containsExactly("app", "web");
      }
    }
  }

  @Test
  void aHugeComparisonIsCutAndSaysSo() throws IOException {
    JsonNode page =
        report(
            "SELECT id DIV 20 AS shop, 'c' AS column_name, 'category_share' AS metric, string(id)"
                + " AS metric_detail, 0.1 AS baseline_value, 0.2 AS metric_value, true AS"
                + " is_anomaly FROM range(2000)");
    assertThat(page.path("differences")).hasSize(100);
    assertThat(page.path("columns")).hasSize(40);
    assertThat(page.at("/columns/0/bars/0/omitted").asInt()).isEqualTo(8);
    assertThat(page.path("notes").toString()).contains("100 of 2,000 differences", "40 columns");
  }

  @Test
  void comparisonsThatNothingTellsApartAreNotAddedUp() throws IOException {
    JsonNode page =
        report(
            "SELECT string(NULL) AS column_name, 'added_rows' AS metric, double(NULL) AS"
                + " baseline_value, 5 AS metric_value, true AS is_anomaly FROM range(2)");
    assertThat(page.path("counts")).isEmpty();
    assertThat(page.path("notes").toString()).contains("--group-by");
  }

  @Test
  void anExplanationStartsWithTheGroupThatChangedMost() throws IOException {
    JsonNode page =
        report(
            """
            SELECT id DIV 2 AS shop, 2 - id % 2 AS rank, IF(id % 2 = 1, map('os', NULL, 'app', '4.2'), map()) AS segment,
              'true' AS segment_filter, id AS actual, 0 AS expected, IF(id % 2 = 1, 1.5, -0.5) AS share_of_change, 'Up.' AS reason
            FROM range(1000)\
            """);
    JsonNode first = page.at("/groups/0");
    assertThat(first.path("name").asText()).isEqualTo("499");
    assertThat(first.path("segments").findValuesAsText("name"))
        .containsExactly("os is NULL, app = 4.2", "");
    assertThat(first.findValuesAsText("share")).containsExactly("1.5", "-0.5");
    assertThat(page.path("groups")).hasSize(150);
    assertThat(page.at("/notes/0").asText()).startsWith("300 of 1,000 segments");
  }

  @Test
  void aForecastIsDrawnAfterThePastThatItCameFrom() throws IOException {
    view(
        "sold",
        "SELECT 's' || id % 3 AS shop, id DIV 3 AS day, id AS v FROM range(30) WHERE id % 3 < 2 OR"
            + " id < 6");
    String call =
        "SELECT * FROM forecast_series(TABLE(sold), value => v, order_by => day, group_by => shop,"
            + " horizon => 2) WHERE shop <> 's1'";
    String page = Reports.render(sql(call), "sold", null, null, null);
    assertThat(page)
        .contains(
            "\"count\":2,\"tooShort\":1",
            "\"name\":\"s0\"",
            "\"values\":[0.0,3.0,6.0,9.0,12.0,15.0,18.0,21.0,24.0,27.0,30.0,33.0]",
            "null,30.0,33.0]")
        .doesNotContain("\"name\":\"s1\"");
    Dataset<Row> stored = spark().createDataFrame(sql(call).collectAsList(), sql(call).schema());
    assertThat(Reports.render(stored, "stored", null, null, null))
        .contains("\"values\":[30.0,33.0]", "The past is not drawn");
  }
}
