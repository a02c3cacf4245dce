package io.oddment.cli;

import static io.oddment.spark.TestSpark.dropEverything;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;

import io.oddment.spark.catalyst.version.Sessions;
import java.util.List;
import java.util.stream.Stream;

/** A call of every table function, for tests that must hold for all of them. */
final class Calls {
  /** Reads a table with a value v, a time t, a group g, a second number w and a label bad. */
  private static final String SERIES =
      "TABLE(%1$s), value => 'v', order_by => 't', group_by => 'g'";

  private static final String RECORDS = "TABLE(%1$s), features => 'v, w', group_by => 'g'";
  private static final String BANDS = "TABLE(%1$s), value => 'v', group_by => 'g'";

  /** Those that return each input row. */
  static final List<String> DETECTORS =
      List.of(
          "outlier_sigma(" + BANDS + ")",
          "outlier_sigma(" + BANDS + ", method => 'mad')",
          "outlier_sigma(" + SERIES + ", window => 20, baseline => TABLE(%1$s))",
          "outlier_sigma(TABLE(%1$s), model => TABLE(SELECT * FROM sigma_fit(" + BANDS + ")))",
          "arima_anomaly(" + SERIES + ")",
          "arima_anomaly(" + SERIES + ", method => 'classic', states => 3)",
          "rule_anomaly(" + SERIES + ", max_value => 50)",
          "kmeans_anomaly(" + RECORDS + ", k => 2)");

  /** Those that return rows of their own for each group. */
  static final List<String> SUMMARIES =
      List.of(
          "sigma_fit(" + BANDS + ")",
          "describe_series(" + SERIES + ")",
          "forecast_series(" + SERIES + ", horizon => 3)",
          "table_anomaly(TABLE(SELECT g, v, date_from_unix_date(int(w)) AS day FROM %1$s), order_by"
              + " => 'day', group_by => 'g')",
          "compare_tables(TABLE(%1$s), baseline => TABLE(SELECT * FROM %1$s WHERE w > 0), key =>"
              + " 't', columns => 'v', group_by => 'g')",
          "explain_change(TABLE(SELECT g, w, IF(w = 1, 9, 1) * double(v) AS v FROM %1$s), baseline"
              + " => TABLE(%1$s), value => 'v', dimensions => 'w', group_by => 'g')",
          "state_transitions(" + SERIES + ", states => 3)",
          "clean_series(" + SERIES + ")",
          "anomaly_events(TABLE(SELECT g, t, v > 50 AS is_anomaly, w AS anomaly_score FROM %1$s),"
              + " order_by => 't', group_by => 'g')",
          "kmeans_fit(" + RECORDS + ", k => 2)",
          "kmeans_clusters(" + RECORDS + ", k => 2)",
          "kmeans_evaluate(" + RECORDS + ", k => array(2, 3), label => 'bad')",
          "describe_columns(TABLE(%1$s), group_by => 'g')");

  /** Those that have no groups. The last ones read the table {@code stored}, a store and a file. */
  static final List<String> OTHERS =
      List.of(
          "kmeans_features(TABLE(%1$s))",
          "compare_rows(TABLE(%1$s), baseline => TABLE(SELECT * FROM %1$s WHERE w > 0), key => 'g,"
              + " t')",
          "rank_features(TABLE(%1$s), label => 'bad')",
          "threshold_sweep(TABLE(%1$s), score => 'v', label => 'bad')",
          """
          validate_suite(TABLE(%1$s), suite => '{"expectations": [
            {"type": "expect_column_values_to_be_between", "kwargs": {"column": "v", "max_value": 50}},
            {"type": "expect_column_values_to_not_be_null", "kwargs": {"column": "g"}}]}')\
          """,
          "anomaly_runs('stored')",
          "anomaly_compact('stored', file_mb => 1)",
          "anomaly_expire('stored', dry_run => true)",
          "watch_tables('${calls.store}', tables => 'listed', until => DATE'2026-01-03')",
          "anomaly_incidents('${calls.store}')",
          "anomaly_checks('${calls.store}')",
          "anomaly_acknowledge('${calls.store}', incident => 1, verdict => 'unmute')",
          "describe_csv('../examples/station-export.csv')",
          "read_csv('../examples/station-export.csv')");

  static final List<String> ALL =
      Stream.of(DETECTORS, SUMMARIES, OTHERS).flatMap(List::stream).toList();

  private Calls() {}

  static String functionOf(String call) {
    return call.substring(0, call.indexOf('('));
  }

  /** Makes the view {@code sample}, the table {@code stored}, and a store. */
  static void createInputs() {
    dropEverything();
    view(
        "sample",
        "SELECT id, nullif(int(id % 3), 2) AS g, id DIV 3 AS t, IF(id % 50 = 49, 90, pmod(hash(id),"
            + " 9)) * 1d AS v, pmod(hash(id, 1), 5) * 1d AS w, id % 50 = 49 AS bad FROM range(0,"
            + " 150, 1, 2)");
    sql("CREATE TABLE stored USING anomaly AS SELECT id, bad AS is_anomaly FROM sample");
    sql("INSERT INTO stored SELECT id, bad FROM sample WHERE id < 60");
    // So that each later call finds nothing to merge, and gives the same row.
    sql("SELECT * FROM anomaly_compact('stored')").collect();
    // Likewise, the store has an incident and nothing is due in it.
    spark().conf().set("calls.store", Sessions.scratchFolder().toString());
    for (int day : List.of(2, 3)) {
      view("listed", "SELECT * FROM range(" + (day == 2 ? 500 : 50) + ")");
      rows(
          "SELECT * FROM watch_tables('${calls.store}', tables => 'listed', until =>"
              + " DATE'2026-01-0%d')",
          day);
    }
  }
}
