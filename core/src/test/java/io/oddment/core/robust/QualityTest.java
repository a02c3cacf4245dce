package io.oddment.core.robust;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Floors on what the robust method finds in {@link Planted} series, each background crossed with
 * four kinds of noise and with gaps. They lie a little below what it does, so that a change which
 * costs quality is noticed.
 */
class QualityTest {
  private static final int SEEDS = 3;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # background,     recall, coverage, false alarms in a thousand readings
          FLAT,              0.97, 0.96, 0.14
          TINY,              0.93, 0.92, 1.85
          TREND,             0.97, 0.96, 0.10
          WALK,              0.83, 0.68, 0.17
          WAVE,              0.86, 0.68, 0.14
          OFFICE,            0.96, 0.96, 0.16
          SHORT_HOURLY,      0.91, 0.93, 0.10
          TEMPERATURE,       0.90, 0.81, 0.17
          HOURLY_TOTAL,      0.97, 0.96, 0.14
          SHORT_DAILY_TOTAL, 0.97, 0.96, 0.10
          GROWING_TOTAL,     0.97, 0.96, 0.24
          MONTH_END_TOTAL,   0.97, 0.95, 0.30
          FORTNIGHTLY_TOTAL, 0.97, 0.96, 0.10
          """)
  void withHindsight(
      Planted.Background background, double recall, double coverage, double falseAlarms) {
    assertAtLeast(Planted.tally(background, false, SEEDS), recall, coverage, falseAlarms);
  }

  /**
   * A season cannot be known before its third round, so its first rounds raise most of the alarms.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          FLAT,              0.97, 0.96, 0.48
          TINY,              0.53, 0.52, 0.10
          TREND,             0.78, 0.25, 0.24
          WALK,              0.69, 0.18, 1.18
          WAVE,              0.44, 0.05, 0.41
          OFFICE,            0.96, 0.95, 1.30
          SHORT_HOURLY,      0.96, 0.94, 0.30
          TEMPERATURE,       0.60, 0.19, 1.74
          HOURLY_TOTAL,      0.97, 0.96, 4.42
          SHORT_DAILY_TOTAL, 0.96, 0.95, 3.00
          GROWING_TOTAL,     0.97, 0.96, 0.40
          MONTH_END_TOTAL,   0.97, 0.96, 10.24
          FORTNIGHTLY_TOTAL, 0.97, 0.96, 2.45
          """)
  void withoutHindsight(
      Planted.Background background, double recall, double coverage, double falseAlarms) {
    assertAtLeast(Planted.tally(background, true, SEEDS), recall, coverage, falseAlarms);
  }

  private static void assertAtLeast(
      Planted.Tally tally, double recall, double coverage, double falseAlarms) {
    assertThat(tally.recall()).as("recall").isGreaterThanOrEqualTo(recall);
    assertThat(tally.coverage()).as("coverage").isGreaterThanOrEqualTo(coverage);
    assertThat(tally.falseAlarmsPerThousand()).as("false alarms").isLessThanOrEqualTo(falseAlarms);
  }
}
