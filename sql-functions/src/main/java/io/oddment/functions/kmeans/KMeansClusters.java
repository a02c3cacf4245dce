package io.oddment.functions.kmeans;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.Axis;
import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.model.KMeansModel;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code kmeans_clusters}: the centres in the columns' own units, with exact sizes. */
public final class KMeansClusters implements TableFunction {
  private static final Output OUTPUT =
      Output.GROUPS
          .add(
              "cluster_id",
              IntegerType,
              "the cluster, numbered as in kmeans_anomaly; it has a row for each feature")
          .add("size", LongType, "the number of rows in the cluster")
          .add(
              "feature",
              StringType,
              "a column's name, or for a text or boolean column its name and one value, such as"
                  + " 'service=web'")
          .add(
              "center",
              DoubleType,
              "the cluster's centre in that column's own unit, or the share of its rows that have"
                  + " that value; a time of day is in hours, and a day of week counts from 0 on"
                  + " Monday");

  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_clusters",
        "Describes the clusters that kmeans_anomaly finds with the same arguments.",
        "SELECT * FROM kmeans_clusters(TABLE(connections), exclude => 'id', k => 4)",
        OUTPUT,
        KMeansArguments.CLUSTERING,
        KMeansArguments.K,
        KMeansArguments.SCORING);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    KMeansArguments arguments = KMeansArguments.of(call, List.of());
    return arguments.summarize(
        call,
        lit(null),
        OUTPUT.schema(),
        new DescribeClusters(arguments.fitter(), KMeansArguments.k(call)));
  }

  private record DescribeClusters(Fitter fitter, int k) implements Stage.FitFunction {
    @Override
    public List<InternalRow> fit(JavaRDD<Fields> rows) {
      Fitter.Fitted fitted = fitter.fit(rows, List.of(k));
      List<InternalRow> results = new ArrayList<>();
      Assignments.of(fitted)
          .forEach(
              (group, assignments) -> {
                KMeansModel model = requireNonNull(fitted.models().get(group)).get(0);
                for (int id = 0; id < assignments[0].sizes.length; id++) {
                  for (Map.Entry<String, Double> feature :
                      describe(model.space(), model.clusters().centers()[id])) {
                    results.add(
                        Rows.of(
                            group.values,
                            id,
                            assignments[0].sizes[id],
                            feature.getKey(),
                            feature.getValue()));
                  }
                }
              });
      return results;
    }

    private static List<Map.Entry<String, Double>> describe(FeatureSpace space, double[] center) {
      List<Map.Entry<String, Double>> features = new ArrayList<>();
      List<NumberFeature> numbers = space.numbers();
      for (int i = 0; i < numbers.size(); i++) {
        NumberFeature number = numbers.get(i);
        Axis axis = number.axis();
        double value = number.restore(center[i]);
        if (axis == Axis.VALUE) {
          features.add(Map.entry(number.name(), value));
        } else if (axis.isCosine()) {
          features.add(
              Map.entry(
                  number.name() + " (" + axis.circleName() + ")",
                  axis.place(value, numbers.get(i + 1).restore(center[i + 1]))));
        }
      }
      List<CategoryFeature> categories = space.categories();
      for (int c = 0; c < categories.size(); c++) {
        for (int slot = 0; slot < categories.get(c).slots(); slot++) {
          features.add(Map.entry(categories.get(c).label(slot), space.share(center, c, slot)));
        }
      }
      return features;
    }
  }
}
