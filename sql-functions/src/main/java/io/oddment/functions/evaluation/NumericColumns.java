package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.posexplode;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A table's numeric columns stacked into one, so that a single aggregate covers any number of them.
 */
record NumericColumns(List<InputColumn> columns) {
  static final Column POSITION = col("_oddment_position");
  static final Column VALUE = col("_oddment_value");

  static NumericColumns of(Call call, List<InputColumn> leftOut) {
    List<List<String>> paths = leftOut.stream().map(InputColumn::path).toList();
    List<InputColumn> columns =
        call.input().columns().stream()
            .filter(column -> column.isNumeric() && !paths.contains(column.path()))
            .toList();
    if (columns.isEmpty()) {
      throw call.error(
          "the input has no numeric column. CAST some inside TABLE(SELECT ...), or read the file"
              + " with read_csv.");
    }
    return new NumericColumns(columns);
  }

  /**
   * A row for each value, with the keys named as {@link Stage#groupOutputs} names them. NaN becomes
   * NULL.
   */
  Dataset<Row> stack(Dataset<Row> rows, List<Column> keys) {
    List<Column> selected = new ArrayList<>(Stage.asGroupOutputs(keys));
    selected.add(
        posexplode(
                array(
                    columns.stream()
                        .map(column -> Labels.number(column.column()))
                        .toArray(Column[]::new)))
            .as(new String[] {"_oddment_position", "_oddment_value"}));
    return rows.select(Columns.array(selected));
  }

  Column name() {
    return array(columns.stream().map(column -> lit(column.name())).toArray(Column[]::new))
        .apply(POSITION);
  }
}
