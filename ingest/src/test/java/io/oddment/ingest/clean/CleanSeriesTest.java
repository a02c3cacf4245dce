package io.oddment.ingest.clean;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleanSeriesTest {
  private static final String CLEAN =
      "SELECT string(t), v FROM clean_series(TABLE(VALUES %s AS raw(t, v)), value => 'v', order_by"
          + " => 't'%s)";

  @Test
  void cleanSeriesLearnsTheDateOrderAndMergesConflicts() {
    String raw =
        "('4/27/2016 7:45 PM', '1'), ('4/3/2016 8:05 AM', '2,5'), ('2016-04-03T08:05:00', '3.5'),"
            + " ('NA', '9'), ('4/5/2016', '?')";
    assertThat(rows(CLEAN, raw, ""))
        .containsExactly("2016-04-03 08:05:00|3.0", "2016-04-27 19:45:00|1.0");
    assertThat(rows(CLEAN, raw, ", on_conflict => 'max'"))
        .first()
        .isEqualTo("2016-04-03 08:05:00|3.5");
    assertFails(
        () -> rows(CLEAN, raw, ", on_conflict => 'error'"), "both 2.5 and 3.5 at 2016-04-03 08:05");
    assertThat(rows(CLEAN, "('201604030805', 1)", ", time_format => 'yyyyMMddHHmm'"))
        .containsExactly("2016-04-03 08:05:00|1.0");
  }

  @Test
  void cleanSeriesQuotesWhatItCannotRead() {
    assertFails(() -> rows(CLEAN, "('3/4/2016', 1)", ""), "'3/4/2016'", "date_order");
    assertFails(() -> rows(CLEAN, "('teatime', 1)", ""), "'teatime'", "time_format");
    assertFails(
        () -> rows(CLEAN, "('2016', 1)", ", time_format => 'yyyyMMdd'"), "'2016' as 'yyyyMMdd'");
    assertFails(() -> rows(CLEAN, "('2016-01-01', 'high')", ""), "'high'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "(20240130, 1), (20240201, 2)|2024-01-30 00:00:00",
        "('2024051324', 1), ('2024051401', 2)|2024-05-14 00:00:00",
        "(202405130610d, 1)|2024-05-13 06:10:00",
        "(202401, 1)|2024-01-01 00:00:00",
        "(1801011200, 1), (1801011261, 2)|2027-01-27 00:53:20",
        "(1715558400000, 1)|2024-05-13 00:00:00",
        "('1715558400500000', 1)|2024-05-13 00:00:00.5",
        "(1715558400000001999, 1)|2024-05-13 00:00:00.000001",
        "(1715558400.25, 1)|2024-05-13 00:00:00.25",
        "(7, 1)|1970-01-01 00:00:07",
        "('Jan 2024', '$1,200')|2024-01-01 00:00:00",
        "('21.04.30 12:00', 1), ('21.04.30 00:00', 1), ('21.04.29 12:00', 1), ('21.04.29 00:00',"
            + " 1)|2021-04-29 00:00:00"
      })
  void readsDigitsAndShortYears(String raw, String first) {
    assertThat(rows(CLEAN, raw, "")).first().asString().startsWith(first + "|");
  }

  @Test
  void refusesTimesThatWouldLandFarAway() {
    assertFails(() -> rows(CLEAN, "(17155584000, 1)", ""), "'17155584000'", "centuries");
    assertFails(() -> rows(CLEAN, "('0024-05-13', 1)", ""), "centuries");
    assertFails(() -> rows(CLEAN, "(20240228, 1), (20240229, 1), (20240230, 1)", ""), "'20240230'");
    assertFails(
        () -> rows(CLEAN, "('21.04.28 01:00', 1), ('21.04.28 02:00', 1)", ""),
        "date_order",
        "'ymd'");
    assertFails(() -> rows(CLEAN, "(1, '$1'), (2, '€1'), (3, '£1')", ""), "among values in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2024, '05', 13, 6, 30|a, b, c, d, e|2024-05-13 06:30:00",
        "98, 'May', 0, 0, 0|a, b|1998-05-01 00:00:00",
        "20240513, 24, 0, 0, 0|a, b|2024-05-14 00:00:00",
        "DATE'2024-05-13', '0615', 0, 0, 0|a, b|2024-05-13 06:15:00",
        "'5/13/2024', '6:15 PM', 0, 0, 0|a, b|2024-05-13 18:15:00"
      })
  void joinsTheColumnsOfATime(String parts, String columns, String time) {
    assertThat(
            scalar(
                "SELECT string(time) FROM clean_series(TABLE(VALUES (%s, 1) AS raw(a, b, c, d, e,"
                    + " v)), value => 'v', order_by => '%s', missing => 0)",
                parts, columns))
        .isEqualTo(time);
  }

  @Test
  void readingsOfAClockAreNotBentBySummerTime() {
    withSetting(
        "spark.sql.session.timeZone",
        "Europe/Berlin",
        () -> {
          String[] expected = {"2025-03-30 02:30:00|1.0", "2025-03-30 03:30:00|2.0"};
          assertThat(
                  rows(
                      CLEAN,
                      "(TIMESTAMP_NTZ'2025-03-30 02:30:00', 1), (TIMESTAMP_NTZ'2025-03-30"
                          + " 03:30:00', 2)",
                      ""))
              .containsExactly(expected);
          withSetting(
              "spark.sql.timestampType",
              "TIMESTAMP_NTZ",
              () ->
                  assertThat(rows(CLEAN, "('30.03.2025 02:30', 1), ('30.03.2025 03:30', 2)", ""))
                      .containsExactly(expected));
        });
  }
}
