package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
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
  private static final Output OUTPUT =
      Output.EMPTY
          .add("column_name", StringType, "a numeric column of the input")
          .add(
              "count",
              LongType,
              "the number of rows that have a label, and a finite value in that column")
          .add("mean_true", DoubleType, "the column's mean over the rows whose label is true")
          .add("mean_false", DoubleType, "its mean over the rows whose label is false")
          .add(
              "difference",
              DoubleType,
              "mean_true minus mean_false, in the column's own unit; the largest absolute"
                  + " difference comes first");

  @Override
  public Signature signature() {
    return Signature.of(
        "rank_features",
        "Ranks numeric columns by how much their mean differs between the rows whose label is true"
            + " and those whose label is false.",
        "SELECT * FROM rank_features(TABLE(flagged), label => 'is_anomaly')",
        OUTPUT,
        List.of(Parameters.INPUT, Labels.PARAMETER));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    InputColumn label = Labels.of(call);
    NumericColumns numbers = NumericColumns.of(call, List.of(label));
    Column truth = Stage.groupOutputs(1).get(0);
    Column value = Columns.finiteOrNull(NumericColumns.VALUE);
    Column difference = col("if_true").minus(col("if_false"));
    List<Column> values =
        List.of(numbers.name(), col("labelled"), col("if_true"), col("if_false"), difference);
    return numbers
        .stack(call.input().rows(), List.of(Labels.truth(label.column())))
        .groupBy(NumericColumns.POSITION)
        .agg(
            count(when(truth.isNotNull(), value)).as("labelled"),
            avg(when(truth, value)).as("if_true"),
            avg(when(not(truth), value)).as("if_false"))
        .orderBy(abs(difference).desc_nulls_last(), NumericColumns.POSITION)
        .select(Columns.array(OUTPUT.named(values)));
  }
}
