package io.oddment.functions;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ToolkitTest {
  @Test
  void rateAndGapMatchLag() {
    view(
        "moving",
        "SELECT id, timestamp_seconds(60 * id + 50 * (id % 3 DIV 2)) t, 5 * sin(id * id) v FROM"
            + " range(200)");
    assertSameRows(
        "SELECT id, anomaly_rule FROM rule_anomaly(TABLE(moving), value => v, order_by => t,"
            + " max_value => 4, max_rate => 3, per => INTERVAL 1 MINUTE, max_gap => INTERVAL 100"
            + " SECONDS)",
        """
        SELECT id, nullif(concat_ws(',', IF(v > 4, 'range', NULL), IF(abs(step) / seconds * 60 > 3, 'rate', NULL), IF(seconds > 100, 'gap', NULL)), '')
        FROM (SELECT *, v - lag(v) OVER (ORDER BY t) step, unix_seconds(t) - lag(unix_seconds(t)) OVER (ORDER BY t) seconds FROM moving)\
        """);
  }

  @Test
  void eventsSpanUnjudgedRowsAndMaxGap() {
    view(
        "marks",
        "SELECT id, id IN (1, 3, 6, 20) is_anomaly, id * 1d anomaly_score, IF(id = 2, 'missing',"
            + " 'ok') anomaly_status FROM range(30)");
    assertThat(rows("SELECT * FROM anomaly_events(TABLE(marks), order_by => id)"))
        .containsExactly("1|3|2|3.0", "6|6|1|6.0", "20|20|1|20.0");
    assertThat(rows("SELECT * FROM anomaly_events(TABLE(marks), order_by => id, max_gap => 3)"))
        .containsExactly("1|6|3|6.0", "20|20|1|20.0");
  }

  @Test
  void evaluationMatchesPlainSql() {
    view(
        "judged",
        "SELECT id % 2 g, IF(id % 17 = 0, NULL, round(sin(id * id) + id % 3 DIV 2, 1)) s, IF(id %"
            + " 19 = 0, NULL, id % 3 = 2) l FROM range(300)");
    assertSameRows(
        "SELECT 1, roc_auc(s, l) FROM judged",
        "SELECT 1, avg((sign(a.s - b.s) + 1) / 2) FROM judged a, judged b WHERE a.l AND NOT b.l");
    assertSameRows(
        "SELECT threshold, tp, fp, fn, tn FROM threshold_sweep(TABLE(judged), score => s, label =>"
            + " l, thresholds => array(-5, 0.5, 0.55, 9))",
        """
        SELECT t, count_if(p AND l), count_if(p AND NOT l), count_if(NOT p AND l), count_if(NOT p AND NOT l)
        FROM (SELECT *, coalesce(s >= t, false) p FROM judged, VALUES (-5d), (0.5d), (0.55d), (9d) v(t)) GROUP BY t\
        """);
    assertSameRows(
        "SELECT * FROM describe_columns(TABLE(judged), group_by => g)",
        "SELECT g, 's', count(s), count_if(s IS NULL), avg(s), stddev(s), min(s), max(s) FROM"
            + " judged GROUP BY g");
    assertSameRows(
        "SELECT column_name, count, mean_true FROM rank_features(TABLE(judged), label => l) LIMIT"
            + " 1",
        "SELECT 's', count(s), avg(IF(l, s, NULL)) FROM judged WHERE l IS NOT NULL");
    assertThat(
            scalar(
                "SELECT m.precision, m.recall FROM (SELECT anomaly_metrics(false, l) m FROM"
                    + " judged)"))
        .isEqualTo("null|0.0");
    assertRefused("SELECT roc_auc(s, 'yes') FROM judged", "argument 2 must be BOOLEAN or a number");
  }

  @Test
  void summariesReadTheRowsOnce() {
    String table = "TABLE(SELECT id, id + 1 a, id + 2 b, id % 2 l FROM range(1000))";
    assertThat(during(() -> rows("SELECT * FROM describe_columns(" + table + ")")).recordsRead())
        .isEqualTo(1000);
    assertThat(
            during(
                    () ->
                        rows(
                            "SELECT * FROM threshold_sweep(" + table + ", score => a, label => l)"))
                .recordsRead())
        .isEqualTo(1000);
  }
}
