package io.oddment.watch;

import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.watch.store.Checks;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code anomaly_checks}: the verdicts of a store, as they are when the call is planned. */
final class AnomalyChecks implements TableFunction {
  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_checks",
        "Lists every metric that a watch has measured, for each table and period, with the latest"
            + " verdict on it.",
        "SELECT * FROM anomaly_checks('/data/watch') WHERE metric = 'row_count'",
        Checks.OUTPUT,
        List.of(StoreArgument.STORE),
        Parameters.DETAILS);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Dataset<Row> checks = StoreArgument.existing(call).get().view().checks();
    return DetectorOutput.hasDetails(call)
        ? checks
        : checks.drop(
            VerdictColumn.DETAILS.stream().map(VerdictColumn::label).toArray(String[]::new));
  }
}
