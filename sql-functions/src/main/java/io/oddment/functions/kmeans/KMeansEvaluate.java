package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code kmeans_evaluate}: the sweep over k. All values of k share each pass over the rows. */
public final class KMeansEvaluate implements TableFunction {
  private static final int MAX_SWEEP = 100;
  private static final Parameter<List<Integer>> KS =
      Parameter.of(
              "k",
              "the numbers of clusters to try, as an array",
              "an array of up to "
                  + MAX_SWEEP
                  + " whole numbers from 1 to "
                  + KMeansArguments.MAX_K,
              value ->
                  Values.list(value, element -> Values.integer(element, 1, KMeansArguments.MAX_K))
                      .filter(ks -> ks.size() <= MAX_SWEEP))
          .required();
  private static final Parameter<ColumnNames> LABEL =
      Parameter.columns(
          "label", "a column of known classes, to measure how well clusters separate them");
  private static final Output OUTPUT =
      Output.GROUPS
          .add("k", IntegerType, "the number of clusters that was tried")
          .add(
              "mean_distance",
              DoubleType,
              "the mean distance from a row to its nearest centre, after the features have been put"
                  + " on one scale")
          .add("cost", DoubleType, "the mean of the squares of those distances")
          .add(
              Output.EMPTY
                  .add(
                      "entropy",
                      DoubleType,
                      "how mixed the labels within the clusters are, in nats; 0 if no cluster has"
                          + " more than one label")
                  .onlyWith(LABEL.name()));

  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_evaluate",
        "Fits several numbers of clusters and says how well each fits.",
        "SELECT * FROM kmeans_evaluate(TABLE(connections), k => array(2, 4, 8), label =>"
            + " 'service')",
        OUTPUT,
        KMeansArguments.CLUSTERING,
        KS,
        KMeansArguments.SCORING,
        LABEL);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    List<InputColumn> label = call.has(LABEL) ? List.of(call.column(LABEL)) : List.of();
    KMeansArguments arguments = KMeansArguments.of(call, label);
    Sweep sweep = new Sweep(arguments.fitter(), call.get(KS).stream().distinct().sorted().toList());
    Dataset<Row> result =
        arguments.summarize(
            call, label.isEmpty() ? lit(null) : label.get(0).column(), OUTPUT.schema(), sweep);
    List<Column> columns = Columns.of(result);
    return label.isEmpty()
        ? result.select(Columns.array(columns.subList(0, columns.size() - 1)))
        : result;
  }

  private record Sweep(Fitter fitter, List<Integer> ks) implements Stage.FitFunction {
    @Override
    public List<InternalRow> fit(JavaRDD<Fields> rows) {
      List<InternalRow> results = new ArrayList<>();
      Assignments.of(fitter.fit(rows, ks))
          .forEach(
              (group, each) -> {
                for (int i = 0; i < each.length; i++) {
                  results.add(
                      Rows.of(
                          group.values,
                          ks.get(i),
                          each[i].meanDistance(),
                          each[i].cost(),
                          each[i].entropy()));
                }
              });
      return results;
    }
  }
}
