package io.oddment.functions.explain;

import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.cause.Measure;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code explain_change}: the few segments that caused a change in a count, a sum or a ratio. */
public final class ExplainChange implements TableFunction {
  static final Parameter<Argument.Table> BASELINE =
      Parameter.table("baseline", "the rows to compare with, as TABLE(...)").required();
  static final Parameter<ColumnNames> VALUE =
      Parameter.columns("value", "the numeric column whose sum is explained")
          .orComputed("the number of rows");
  static final Parameter<ColumnNames> PER =
      Parameter.columns(
          "per", "the numeric column whose sum divides that of value, to explain a ratio");
  static final Parameter<ColumnNames> DIMENSIONS =
      Parameter.columns("dimensions", "the columns that segments are made of")
          .orComputed("the columns that look like categories");
  static final Parameter<ColumnNames> BASELINE_BY =
      Parameter.columns(
          "baseline_by",
          "the column that tells the baseline's periods apart, each as long as the input");
  static final Parameter<Integer> TOP_N =
      Parameter.integer("top_n", "the most segments to return for a group", 1, 100).orElse(10);

  /** What {@link Explaining} returns. The segment is JSON. */
  private static final StructType FOUND =
      new StructType()
          .add("group", BinaryType)
          .add("rank", IntegerType)
          .add("segment", StringType)
          .add("segment_filter", StringType)
          .add("actual", DoubleType)
          .add("expected", DoubleType)
          .add("share_of_change", DoubleType)
          .add("reason", StringType);

  @Override
  public Signature signature() {
    return Signature.of(
        "explain_change",
        "Returns the few segments that caused a change in a count, a sum or a ratio, and no row if"
            + " nothing changed beyond chance.",
        "SELECT * FROM explain_change(TABLE(SELECT * FROM orders WHERE date(ts) = '2026-03-03'),"
            + " baseline => TABLE(SELECT * FROM orders WHERE date(ts) = '2026-02-17'), value =>"
            + " 'amount')",
        List.of(
            Parameters.INPUT,
            BASELINE,
            VALUE,
            PER,
            DIMENSIONS,
            BASELINE_BY,
            Parameters.GROUP_BY,
            TOP_N));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Cells cells = new Cells(call, DimensionColumns.of(call));
    Explaining explaining =
        new Explaining(
            new Measure(nameOf(call, VALUE), nameOf(call, PER)),
            cells.dimensions(),
            !call.has(DIMENSIONS),
            call.get(TOP_N));
    Dataset<Row> found = cells.stage().fit(FOUND, explaining);
    List<Column> output = InputColumn.named(call.groups(), cells.groupsFrom(Stage.output("group")));
    for (String name : FOUND.fieldNames()) {
      if (name.equals("segment")) {
        output.add(
            functions
                .from_json(Stage.output(name), DataTypes.createMapType(StringType, StringType))
                .as(name));
      } else if (!name.equals("group")) {
        output.add(Stage.output(name).as(name));
      }
    }
    return found.select(Columns.array(output));
  }

  private static @Nullable String nameOf(Call call, Parameter<ColumnNames> parameter) {
    return call.has(parameter) ? call.numericColumn(parameter).name() : null;
  }
}
