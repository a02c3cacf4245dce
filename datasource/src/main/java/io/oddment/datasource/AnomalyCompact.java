package io.oddment.datasource;

import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * {@code anomaly_compact}: merges small files. It acts when its row is fetched, not at analysis.
 */
final class AnomalyCompact implements TableFunction {
  private static final Output OUTPUT =
      Output.EMPTY
          .add("merged_files", LongType, "the number of small files that were merged")
          .add(
              "remaining_files",
              LongType,
              "the number of data files that the table has afterwards");
  private static final Parameter<Integer> FILE_MB =
      Parameter.integer(
              "file_mb",
              "the size of a merged file to aim for, in megabytes; files under a quarter of it are"
                  + " merged",
              1,
              4096)
          .orElse(128);

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_compact",
        "Merges the small files of an anomaly table, such as a stream leaves. Every row keeps its"
            + " _run_id.",
        "SELECT * FROM anomaly_compact('flagged')",
        OUTPUT,
        List.of(TableArgument.TABLE),
        FILE_MB);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    String location = TableArgument.locationOf(call);
    long bytes = (long) call.get(FILE_MB) << 20;
    return Stage.onDriver(
        OUTPUT.schema(),
        () -> {
          AnomalyTable table = TableArgument.open(location);
          long merged = table.compact(bytes);
          return List.of(Rows.of(merged, table.snapshot().fileCount()));
        });
  }
}
