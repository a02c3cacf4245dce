package io.oddment.functions.compare;

import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** {@code compare_rows}: the rows that differ between two tables with a key. */
public final class CompareRows implements TableFunction {
  private static final Parameter<ColumnNames> KEY = Sides.KEY.required();
  private static final List<String> ADDED = List.of("change", "changed_columns", "before", "after");

  @Override
  public Signature signature() {
    return Signature.of(
        "compare_rows",
        "Returns the rows that were added, removed or changed between a baseline and the input.",
        "SELECT * FROM compare_rows(TABLE(readings), baseline => TABLE(SELECT * FROM readings WHERE"
            + " level < 100), key => 'station, ts')",
        List.of(Parameters.INPUT, Sides.BASELINE, KEY),
        Sides.COLUMNS,
        WatchedColumns.EXCLUDE,
        Sides.TOLERANCE);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    for (InputColumn key : call.columns(KEY)) {
      if (ADDED.stream().anyMatch(name -> call.input().sameName(name, key.outputName()))) {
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
    IntStream.range(0, ADDED.size()).forEach(i -> output.add(values.get(i).as(ADDED.get(i))));
    // Rows with different hashes may still be equal, within the tolerance or as 0.0 and -0.0 are.
    Column differs =
        rows.before()
            .isNull()
            .notEqual(rows.after().isNull())
            .or(functions.size(rows.changedColumns()).gt(0));
    return rows.matches().where(differs).select(Columns.array(output));
  }
}
