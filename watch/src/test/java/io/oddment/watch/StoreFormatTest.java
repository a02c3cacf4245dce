package io.oddment.watch;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The second promise: a store of each version of the format opens whole, and carries on. */
class StoreFormatTest {
  private static final Path SAMPLE = Path.of("src/test/resources/store-v1");

  @TempDir Path folder;

  /** The tables as they were when the sample was written, up to day 23, and as they go on. */
  private static void createTables() {
    view(
        "kept_sales",
        "SELECT day, IF(d >= 22 AND channel = 'app', NULL, amount) AS amount, channel FROM "
            + Shop.sales(0, 30)
            + " WHERE d <> 19");
    view("kept_list", "SELECT id FROM range(20)");
  }

  @Test
  void version1OpensAndCarriesOn() throws IOException {
    createTables();
    if (Boolean.getBoolean("record.store")) {
      Shop recorded = new Shop(SAMPLE.toAbsolutePath());
      recorded.night("kept_*", 21);
      rows(
          "SELECT * FROM anomaly_acknowledge('%s', incident => 1, verdict => 'one_off', note =>"
              + " 'Closed.')",
          recorded.store());
      recorded.night("kept_*", 23);
    }
    org.apache.commons.io.FileUtils.copyDirectory(SAMPLE.toFile(), folder.toFile());
    Shop shop = new Shop(folder);
    assertThat(
            shop.incidents("table_name, column_name, kind, periods, state, note, left(cause, 37)"))
        .containsExactly(
            "kept_sales|null|freshness|1|accepted|Closed.|null",
            "kept_sales|amount|missing_values|1|open|null|All of the change is in channel = app");
    assertThat(
            rows(
                "SELECT table_name, count(*), count_if(is_anomaly) FROM %s WHERE metric ="
                    + " 'row_count' GROUP BY 1 ORDER BY 1",
                shop.checks()))
        .containsExactly("kept_list|2|0", "kept_sales|23|0");
    assertThat(new Store(spark(), folder.toString()).ledger().told(1)).contains(Ledger.Told.ENDED);

    assertThat(shop.night("kept_*", 25))
        .allMatch(
            row -> row.matches("kept_list\\|1\\|0\\|learning|kept_sales\\|\\d\\|0\\|incident"))
        .hasSize(2);
    assertThat(shop.incidents()).containsExactly("1|19|1|accepted", "2|22|3|open");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{\"format_version\": 2} | Upgrade Oddment", "{\"format_version\": 1} | is damaged"})
  void aLedgerThatCannotBeReadWholeIsRefused(String header, String words) {
    sql("SELECT 'store' AS record, '%s' AS body, false AS is_anomaly", header)
        .write()
        .format("anomaly")
        .save(folder + "/ledger");
    assertFails(() -> new Shop(folder).incidents(), words);
  }
}
