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
import io.oddment.spark.function.Output;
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
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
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
          "per", "a second numeric column, to explain the ratio sum(value) / sum(per)");
  static final Parameter<ColumnNames> DIMENSIONS =
      Parameter.columns(
              "dimensions",
              "the columns whose values divide the rows into segments, such as country and device")
          .orComputed("the columns that look like categories");
  static final Parameter<ColumnNames> BASELINE_BY =
      Parameter.columns(
          "baseline_by",
          "the column that divides the baseline into periods, each of which covers as much time as"
              + " the input");
  static final Parameter<Integer> TOP_N =
      Parameter.integer("top_n", "the most segments to return for a group", 1, 100).orElse(10);

  private static final Output OUTPUT =
      Output.GROUPS
          .add("rank", IntegerType, "1 for the main cause, 2 for the next, and so on")
          .add(
              "segment",
              DataTypes.createMapType(StringType, StringType),
              "each dimension that defines the segment, with its value; empty if everything moved"
                  + " alike")
          .add(
              "segment_filter",
              StringType,
              "a SQL condition that selects the segment's rows; with group_by, add the condition"
                  + " for the group")
          .add("actual", DoubleType, "the segment's count, sum or ratio in the input")
          .add("expected", DoubleType, "its count, sum or ratio in a period of the baseline")
          .add(
              "share_of_change",
              DoubleType,
              "its part of the whole change, negative if it moved the other way; segments may"
                  + " overlap, so shares need not add up to 1")
          .add("reason", StringType, "the same facts in words");

  @Override
  public Signature signature() {
    return Signature.of(
        "explain_change",
        "Returns the few segments that caused a change in a count, a sum or a ratio, and no row if"
            + " nothing changed beyond chance.",
        "SELECT * FROM explain_change(TABLE(SELECT * FROM orders WHERE date(ts) = '2026-03-03'),"
            + " baseline => TABLE(SELECT * FROM orders WHERE date(ts) = '2026-02-17'), value =>"
            + " 'amount')",
        OUTPUT,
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
    Dataset<Row> found = cells.stage().fit(foundSchema(), explaining);
    List<Column> output = InputColumn.named(call.groups(), cells.groupsFrom(Stage.output("group")));
    for (StructField field : OUTPUT.schema().fields()) {
      Column value = Stage.output(field.name());
      output.add(
          (field.dataType() instanceof MapType map ? functions.from_json(value, map) : value)
              .as(field.name()));
    }
    return found.select(Columns.array(output));
  }

  /** What {@link Explaining} returns: the group, and then the output with its map as JSON. */
  private static StructType foundSchema() {
    StructType schema = new StructType().add("group", BinaryType);
    for (StructField field : OUTPUT.schema().fields()) {
      schema =
          schema.add(
              field.name(), field.dataType() instanceof MapType ? StringType : field.dataType());
    }
    return schema;
  }

  private static @Nullable String nameOf(Call call, Parameter<ColumnNames> parameter) {
    return call.has(parameter) ? call.numericColumn(parameter).name() : null;
  }
}
