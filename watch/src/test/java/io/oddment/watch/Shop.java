package io.oddment.watch;

import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;

import io.oddment.spark.function.SqlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Made-up sales, and a store that watches them. Days are counted from Monday 6 January 2025. */
record Shop(Path store) {
  static final LocalDate START = LocalDate.of(2025, 1, 6);

  /** The rows of some days, with the columns d, k, day, ts, id, channel and amount. */
  static String sales(int from, int to) {
    return """
    (SELECT d, k, day, timestamp(day) + make_dt_interval(0, pmod(hash(d, k), 24), pmod(hash(d, k, 1), 60)) AS ts,
       1000 * d + k AS id, element_at(array('web', 'app', 'shop'), 1 + pmod(hash(d, k, 3), 3)) AS channel,
       20 + pmod(hash(d, k, 2), 6000) / 100 AS amount
     FROM (SELECT int(id) AS d, date_add(DATE'%s', int(id)) AS day FROM range(%d, %d, 1, 1))
     LATERAL VIEW explode(sequence(1, 300 + pmod(hash(d, 99), 20))) AS k)\
    """
        .formatted(START, from, to);
  }

  /**
   * Checks the days before one. Each row is the table, the periods checked, the new incidents and
   * the status.
   */
  List<String> night(String tables, int until, String config) {
    return rows(
        "SELECT table_name, periods_checked, new_incidents, watch_status || IF(watch_status ="
            + " 'error', ': ' || message, '') FROM watch_tables('%s', tables => %s, until =>"
            + " DATE'%s', config => %s)",
        store, SqlText.literal(tables), START.plusDays(until), SqlText.literal(config));
  }

  List<String> night(String tables, int until) {
    return night(tables, until, "{}");
  }

  List<String> incidents(String columns) {
    return rows("SELECT %s FROM anomaly_incidents('%s') ORDER BY incident_id", columns, store);
  }

  /** Each as its number, its first day, the number of its days, and its state. */
  List<String> incidents() {
    return incidents("incident_id, datediff(first_period, DATE'" + START + "'), periods, state");
  }

  String acknowledge(int incident, String verdict) {
    return scalar(
        "SELECT state FROM anomaly_acknowledge('%s', incident => %d, verdict => '%s')",
        store, incident, verdict);
  }

  String checks() {
    return "anomaly_checks('" + store + "')";
  }

  /** The files in the store, by their path inside it. */
  List<String> files() throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> store.relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
