package io.oddment.functions.arima;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ArimaAnomalyTest {
  @Test
  void aFixedRandomWalkMatchesItsFormula() {
    view("walk", "SELECT id, sin(id * id) v FROM range(60)");
    assertSameRows(
        "SELECT id, round(expected_value, 6), round(upper_bound - expected_value, 5) FROM"
            + " arima_anomaly(TABLE(walk), value => v, order_by => id, method => 'classic', pdq =>"
            + " array(0, 1, 0)) WHERE id >= 6",
        """
        SELECT * FROM (SELECT id, round(previous, 6), round(1.959963985 * sqrt(avg(pow(v - previous, 2)) OVER (ORDER BY id ROWS BETWEEN 5 PRECEDING AND 1 PRECEDING)), 5)
          FROM (SELECT *, lag(v) OVER (ORDER BY id) previous FROM walk)) WHERE id >= 6\
        """);
  }

  @Test
  void transitionsMatchLag() {
    view("steps", "SELECT id, id % 2 g, hash(id) % 2 * 10d v FROM range(200)");
    assertSameRows(
        "SELECT concat_ws(' ', g, from_center, to_center), count FROM"
            + " state_transitions(TABLE(steps), value => v, order_by => id, group_by => g)",
        "SELECT concat_ws(' ', g, p, v), count(*) FROM (SELECT *, lag(v) OVER (PARTITION BY g ORDER"
            + " BY id) p FROM steps) WHERE p IS NOT NULL GROUP BY 1");
  }

  @Test
  void aBaselineSuppliesTheTransitions() {
    String query =
        """
        SELECT g, anomaly_status, anomaly_probability FROM arima_anomaly(TABLE(SELECT g, id, IF(id = 8, 9, 5) v FROM range(9), VALUES (1), (2) t(g)),
          value => v, order_by => id, group_by => g, method => 'classic',
          baseline => TABLE(SELECT 1 g, id, IF(id % 4 = 3, 9, 5) v FROM range(40))) WHERE id = 8 ORDER BY g\
        """;
    assertThat(rows(query)).containsExactly("1|ok|0.5", "2|too_few_rows|null");
  }

  @Test
  void directionWatchesOneSide() {
    assertThat(
            rows(
                """
                SELECT id, lower_bound FROM arima_anomaly(TABLE(SELECT id, sin(id * id) + CASE id WHEN 100 THEN 30 WHEN 200 THEN -30 ELSE 0 END v FROM range(300)),
                  value => v, order_by => id, direction => 'above') WHERE is_anomaly\
                """))
        .containsExactly("100|null");
  }
}
