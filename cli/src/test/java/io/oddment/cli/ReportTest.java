package io.oddment.cli;

import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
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
}
