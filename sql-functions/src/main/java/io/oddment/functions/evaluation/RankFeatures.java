package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * {@code rank_features}: the numeric columns, by how far apart their means are between the labels.
 */
public final class RankFeatures implements TableFunction {
  @Override
  public Signature signature() {
    return Signature.of(
        "rank_features",
        "Ranks numeric columns by the difference of their means between true and false rows.",
        "SELECT * FROM rank_features(TABLE(flagged), label => 'is_anomaly')",
        List.of(Parameters.INPUT, Labels.PARAMETER));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    InputColumn label = Labels.of(call);
    NumericColumns numbers = NumericColumns.of(call, List.of(label));
    Column truth = Stage.groupOutputs(1).get(0);
    Column value = Columns.finiteOrNull(NumericColumns.VALUE);
    return numbers
        .stack(call.input().rows(), List.of(Labels.truth(label.column())))
        .groupBy(NumericColumns.POSITION)
        .agg(
            count(when(truth.isNotNull(), value)).as("count"),
            avg(when(truth, value)).as("mean_true"),
            avg(when(not(truth), value)).as("mean_false"))
        .withColumn("difference", col("mean_true").minus(col("mean_false")))
        .orderBy(abs(col("difference")).desc_nulls_last(), NumericColumns.POSITION)
        .select(
            numbers.name(), col("count"), col("mean_true"), col("mean_false"), col("difference"));
  }
}
