package io.oddment.datasource;

import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.oddment.core.Wording;
import io.oddment.datasource.log.Run;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code anomaly_runs}: the history of a table. The log is read when the query runs. */
final class AnomalyRuns implements TableFunction {
  private static final Output OUTPUT =
      Output.EMPTY
          .add(
              "run_id",
              LongType,
              "the number of the run, from 1; the rows that it wrote have it as their _run_id")
          .add("committed_at", TimestampType, "when the run was committed")
          .add("operation", StringType, "'append', 'overwrite', 'replace', 'delete' or 'compact'")
          .add(
              "detector", StringType, "the function that flagged the rows; NULL if it is not known")
          .add("parameters", StringType, "the arguments of that function, as a JSON object")
          .add(
              "row_count",
              LongType,
              "the number of rows that the run was given, whether or not it stored them")
          .add("judged_count", LongType, "how many of those rows the detector judged")
          .add("anomaly_count", LongType, "how many of those rows were flagged");

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_runs",
        "Lists the runs of an anomaly table, with their detector and counts.",
        "SELECT * FROM anomaly_runs('flagged')",
        OUTPUT,
        List.of(TableArgument.TABLE));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    String location = TableArgument.locationOf(call);
    return Stage.onDriver(
        OUTPUT.schema(),
        () ->
            TableArgument.open(location).log().read().requireExists().runs().stream()
                .map(AnomalyRuns::rowOf)
                .toList());
  }

  private static InternalRow rowOf(Run run) {
    return Rows.of(
        run.runId(),
        ChronoUnit.MICROS.between(Instant.EPOCH, run.time()),
        Wording.label(run.operation()),
        run.detector(),
        run.parameters(),
        run.rowCount(),
        run.judgedCount(),
        run.anomalyCount());
  }
}
