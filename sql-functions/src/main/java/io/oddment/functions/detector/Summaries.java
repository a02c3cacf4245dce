package io.oddment.functions.detector;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The last step of a function that returns its own columns for each group. */
public final class Summaries {
  private Summaries() {}

  /** Gives a stage's group columns their own names, and the other columns those of the schema. */
  public static Dataset<Row> select(
      Dataset<Row> summary, List<InputColumn> groups, StructType schema) {
    return select(summary, groups, Stage.groupOutputs(groups.size()), schema);
  }

  public static Dataset<Row> select(
      Dataset<Row> summary, List<InputColumn> groups, List<Column> keys, StructType schema) {
    List<Column> output = InputColumn.named(groups, keys);
    for (String name : schema.fieldNames()) {
      output.add(Stage.output(name).as(name));
    }
    return summary.select(Columns.array(output));
  }
}
