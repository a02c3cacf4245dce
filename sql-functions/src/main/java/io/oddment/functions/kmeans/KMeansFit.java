package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;

import io.oddment.functions.detector.StoredModels;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code kmeans_fit}: the clusters of {@code kmeans_anomaly}, as one stored model per group. */
public final class KMeansFit implements TableFunction {
  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_fit",
        "Fits the clusters and threshold of kmeans_anomaly and returns them as one JSON model per"
            + " group.",
        "SELECT * FROM kmeans_fit(TABLE(connections), exclude => 'id')",
        StoredModels.OUTPUT,
        KMeansArguments.FITTING);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    KMeansArguments arguments = KMeansArguments.of(call, List.of());
    return arguments.summarize(
        call,
        lit(null),
        StoredModels.OUTPUT.schema(),
        new FitModels(arguments.fitter(), KMeansArguments.k(call), false));
  }

  /** Returns each group's key or its values, and its model. */
  record FitModels(Fitter fitter, int k, boolean byKey) implements Stage.FitFunction {
    @Override
    public List<InternalRow> fit(JavaRDD<Fields> rows) {
      List<InternalRow> models = new ArrayList<>();
      fitter
          .fit(rows, List.of(k))
          .models()
          .forEach(
              (group, model) ->
                  models.add(Rows.of(byKey ? group.key : group.values, model.get(0).toJson())));
      return models;
    }
  }
}
