package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.functions.sigma.catalyst.SigmaBounds;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code describe_columns}: summary statistics of every numeric column, in one pass. */
public final class DescribeColumns implements TableFunction {
  private static final Output OUTPUT =
      Output.GROUPS
          .add("column_name", StringType, "a numeric column of the input")
          .add("count", LongType, "the number of its values that are neither NULL nor NaN")
          .add("missing", LongType, "the number of its values that are NULL or NaN")
          .add("mean", DoubleType, "the mean of its finite values")
          .add("stddev", DoubleType, "the sample standard deviation of its finite values")
          .add("min", DoubleType, "its smallest value")
          .add("max", DoubleType, "its largest value");

  @Override
  public Signature signature() {
    return Signature.of(
        "describe_columns",
        "Returns the counts, the mean, the standard deviation and the range of each numeric"
            + " column.",
        "SELECT * FROM describe_columns(TABLE(readings), group_by => 'station')",
        OUTPUT,
        List.of(Parameters.INPUT, Parameters.GROUP_BY));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    List<InputColumn> groups = call.groups();
    NumericColumns numbers = NumericColumns.of(call, groups);
    Dataset<Row> stacked = numbers.stack(call.input().rows(), InputColumn.columns(groups));
    Column[] keys =
        Stream.concat(
                Stage.groupOutputs(groups.size()).stream(), Stream.of(NumericColumns.POSITION))
            .toArray(Column[]::new);
    Column value = NumericColumns.VALUE;
    List<Column> output = InputColumn.named(groups, List.of(keys));
    output.addAll(
        OUTPUT.named(
            List.of(
                numbers.name(),
                col("present"),
                col("absent"),
                col("moments.mean"),
                col("moments.stddev"),
                col("lowest"),
                col("highest"))));
    return stacked
        .groupBy(keys)
        .agg(
            count(value).as("present"),
            count(when(value.isNull(), 1)).as("absent"),
            SigmaBounds.of(Columns.finiteOrNull(value), 1).as("moments"),
            min(value).as("lowest"),
            max(value).as("highest"))
        .orderBy(keys)
        .select(Columns.array(output));
  }
}
