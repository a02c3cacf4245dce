package io.oddment.functions.detector;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyClockTest {
  /** Days that a cast turned into local midnights, across both changes of a year. */
  private static final String DAYS =
      "(SELECT timestamp(date_add(DATE'2018-01-01', int(id))) AS t, date_add(DATE'2018-01-01',"
          + " int(id)) AS d, id, id % 2 = 0 AS is_anomaly FROM range(365))";

  /** São Paulo skipped midnight itself. */
  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "America/Sao_Paulo"})
  void midnightsAreJudgedAsTheirDatesAre(String zone) {
    withSetting(
        "spark.sql.session.timeZone",
        zone,
        () -> {
          view("days", DAYS);
          for (String query :
              List.of(
                  "SELECT id, anomaly_score FROM rule_anomaly(TABLE(SELECT id, t, d FROM days),"
                      + " value => 'id', order_by => '%s', max_gap => INTERVAL 1 DAY)",
                  "SELECT id, expected_value FROM outlier_sigma(TABLE(SELECT id, t, d FROM days),"
                      + " value => 'id', order_by => '%s', window => INTERVAL 30 DAYS)",
                  "SELECT anomaly_count FROM anomaly_events(TABLE(days), order_by => '%s', max_gap"
                      + " => INTERVAL 2 DAYS)")) {
            assertSameRows(query.formatted("t"), query.formatted("d"));
          }
        });
  }
}
