package io.oddment.ingest.clean;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
}
