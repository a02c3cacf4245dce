package io.oddment.datasource;

import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.datasource.log.Expiry;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.time.Duration;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code anomaly_expire}: upkeep of a table. It acts when its row is fetched, not at analysis. */
final class AnomalyExpire implements TableFunction {
  private static final Output OUTPUT =
      Output.EMPTY
          .add(
              "expired_runs",
              LongType,
              "the number of runs that this call expired, or with dry_run would expire")
          .add("removed_files", LongType, "the number of files that it deleted, or would delete")
          .add("removed_bytes", LongType, "the total size of those files");

  private static final Parameter<Duration> OLDER_THAN =
      Parameter.of(
              "older_than",
              "a run expires if the next run was committed at least this long ago",
              "an INTERVAL of days or smaller units, 0 or more",
              value -> Values.length(value).filter(length -> !length.isNegative()))
          .orElse(Duration.ofDays(7));
  private static final Parameter<Integer> KEEP_LAST =
      Parameter.integer(
              "keep_last",
              "how many of the latest runs stay readable whatever their age",
              1,
              Integer.MAX_VALUE)
          .orElse(1);
  private static final Parameter<Boolean> DRY_RUN =
      Parameter.flag("dry_run", "whether only to count what would be removed, and change nothing")
          .orElse(false);

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_expire",
        "Expires old runs of an anomaly table and removes files that nothing needs. The current"
            + " rows stay.",
        "SELECT * FROM anomaly_expire('flagged', older_than => INTERVAL 30 DAYS)",
        OUTPUT,
        List.of(TableArgument.TABLE),
        OLDER_THAN,
        KEEP_LAST,
        DRY_RUN);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    String location = TableArgument.locationOf(call);
    Duration age = call.get(OLDER_THAN);
    int keepLast = call.get(KEEP_LAST);
    boolean dryRun = call.get(DRY_RUN);
    return Stage.onDriver(
        OUTPUT.schema(),
        () -> {
          Expiry.Outcome outcome =
              new Expiry(TableArgument.open(location).store(), dryRun).expire(age, keepLast);
          return List.of(
              Rows.of(outcome.expiredRuns(), outcome.removedFiles(), outcome.removedBytes()));
        });
  }
}
