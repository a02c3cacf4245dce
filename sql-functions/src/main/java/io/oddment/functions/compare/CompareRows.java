package io.oddment.functions.compare;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** {@code compare_rows}: the rows that differ between two tables with a key. */
public final class CompareRows implements TableFunction {
  private static final Parameter<ColumnNames> KEY = Sides.KEY.required();

  private static final Output OUTPUT =
      Output.EMPTY
          .addRun(
              "the key columns",
              "as in the input, or wider if the baseline's type differs",
              "the key of the row that differs")
          .add(
              "change",
              StringType,
              "'added' if only the input has the row, 'removed' if only the baseline has it, or"
                  + " else 'changed'")
          .add(
              "changed_columns",
              DataTypes.createArrayType(StringType),
              "the names of the columns that differ, in the table's order; empty for an added or a"
                  + " removed row")
          .addVarying(
              "before",
              "STRUCT",
              "the baseline's row, with its key and the compared columns; NULL for an added row")
          .addVarying(
              "after",
              "STRUCT",
              "the input's row, with its key and the compared columns; NULL for a removed row");

  @Override
  public Signature signature() {
    return Signature.of(
        "compare_rows",
        "Returns the rows that were added, removed or changed between a baseline and the input.",
        "SELECT * FROM compare_rows(TABLE(readings), baseline => TABLE(SELECT * FROM readings WHERE"
            + " level < 100), key => 'station, ts')",
        OUTPUT,
        List.of(Parameters.INPUT, Sides.BASELINE, KEY),
        Sides.COLUMNS,
        WatchedColumns.EXCLUDE,
        Sides.TOLERANCE);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    for (InputColumn key : call.columns(KEY)) {
      if (OUTPUT.names().stream().anyMatch(name -> call.input().sameName(name, key.outputName()))) {
        throw call.error(
            "key has a column named "
                + Values.show(key.outputName())
                + ", as the output has. Rename it inside TABLE(SELECT ...).");
      }
    }
    KeyedRows rows = new KeyedRows(call, new Sides(call, List.of()), KEY);
    Column change =
        functions
            .when(rows.before().isNull(), "added")
            .when(rows.after().isNull(), "removed")
            .otherwise("changed");
    List<Column> values = List.of(change, rows.changedColumns(), rows.before(), rows.after());
    List<Column> output = new ArrayList<>(rows.key());
    output.addAll(OUTPUT.named(values));
    // Rows with different hashes may still be equal, within the tolerance or as 0.0 and -0.0 are.
    Column differs =
        rows.before()
            .isNull()
            .notEqual(rows.after().isNull())
            .or(functions.size(rows.changedColumns()).gt(0));
    return rows.matches().where(differs).select(Columns.array(output));
  }
}
