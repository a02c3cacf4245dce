package io.oddment.functions.explain;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.hex;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.functions.detector.Baseline;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.column.RowBytes;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Both tables as one, in the layout that {@link Explaining} reads: a group, a period, sums, and the
 * dimensions as text.
 *
 * <p>Spark adds the rows up first if the dimensions are named. Otherwise an identifier would keep
 * every row apart, so the rows go to the tally as they are, and it drops the identifiers.
 */
final class Cells {
  static final int GROUP_KEY = 0;
  static final int GROUP_VALUES = 1;
  static final int PERIOD = 2;
  static final int FIRST_SUM = 3;
  static final int FIRST_DIMENSION = 9;

  private final Call call;
  private final Dataset<Row> stacked;
  private final List<Column> groups;
  private final List<Dimension> dimensions = new ArrayList<>();

  Cells(Call call, List<InputColumn> columns) {
    this.call = call;
    this.stacked = stack(call, columns);
    this.groups = numbered("group", call.groups().size());
    ZoneId zone = Sessions.zone(stacked.sparkSession());
    for (InputColumn column : columns) {
      DataType common = stacked.schema().apply("dimension" + dimensions.size()).dataType();
      dimensions.add(Dimension.of(column, common, zone));
    }
  }

  private static Dataset<Row> stack(Call call, List<InputColumn> dimensions) {
    Baseline baseline = Baseline.of(call);
    // No period of the baseline is NULL, which stands for the input.
    Column period =
        DimensionColumns.period(call)
            .map(column -> concat_ws("", lit("="), column.column().cast(StringType)))
            .orElse(lit("="));
    List<Column> top =
        side(call, dimensions, InputColumn.columns(call.groups()), (argument, column) -> column);
    List<Column> bottom = side(call, dimensions, baseline.groups(), baseline::column);
    top.add(lit(null).cast(StringType).as("period"));
    bottom.add(period.as("period"));
    return call.input()
        .rows()
        .select(Columns.array(top))
        .union(baseline.rows().select(Columns.array(bottom)));
  }

  private static List<Column> side(
      Call call,
      List<InputColumn> dimensions,
      List<Column> groups,
      BiFunction<String, InputColumn, InputColumn> own) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      columns.add(groups.get(i).as("group" + i));
    }
    for (int i = 0; i < dimensions.size(); i++) {
      InputColumn column = own.apply(ExplainChange.DIMENSIONS.name(), dimensions.get(i));
      // The cast takes away a collation.
      columns.add(
          (column.isText() ? column.column().cast(StringType) : column.column())
              .as("dimension" + i));
    }
    for (Parameter<ColumnNames> amount : List.of(ExplainChange.VALUE, ExplainChange.PER)) {
      if (call.has(amount)) {
        Column values = own.apply(amount.name(), call.numericColumn(amount)).column();
        columns.add(coalesce(Columns.finiteOrNull(values), lit(0.0)).as(amount.name()));
      }
    }
    return columns;
  }

  List<Dimension> dimensions() {
    return List.copyOf(dimensions);
  }

  Stage stage() {
    List<Column> values = numbered("dimension", dimensions.size());
    Dataset<Row> table = stacked;
    List<Column> sums = sums(lit(1.0), column -> column);
    if (call.has(ExplainChange.DIMENSIONS)) {
      List<Column> keys = new ArrayList<>(groups);
      keys.addAll(values);
      keys.add(col("period"));
      List<Column> totals = sums(count(lit(1)).cast(DoubleType), functions::sum);
      Column[] named =
          IntStream.range(0, totals.size())
              .mapToObj(i -> totals.get(i).as("sum" + i))
              .toArray(Column[]::new);
      table =
          stacked
              .groupBy(Columns.array(keys))
              .agg(named[0], Arrays.copyOfRange(named, 1, named.length));
      sums = numbered("sum", named.length);
    }
    List<Column> read =
        new ArrayList<>(
            List.of(
                asText(table, GroupKeys.each(table, groups)),
                asText(table, groups),
                col("period")));
    read.addAll(sums);
    for (int i = 0; i < values.size(); i++) {
      read.add(dimensions.get(i).kind().asText(table, values.get(i)));
    }
    return Stage.over(table).reading(read);
  }

  /** The parts of {@link io.oddment.core.cause.Sums}, without adding up what is known already. */
  private List<Column> sums(Column rows, UnaryOperator<Column> sum) {
    boolean hasValue = call.has(ExplainChange.VALUE);
    boolean hasPer = call.has(ExplainChange.PER);
    Column value = hasValue ? col("value") : lit(1.0);
    Column per = col("per");
    return List.of(
        rows,
        hasValue ? sum.apply(value) : rows,
        hasPer ? sum.apply(per) : lit(0.0),
        hasValue ? sum.apply(value.multiply(value)) : rows,
        hasPer ? sum.apply(value.multiply(per)) : lit(0.0),
        hasPer ? sum.apply(per.multiply(per)) : lit(0.0));
  }

  /** The group columns, from the bytes that {@link #GROUP_VALUES} has in hexadecimal. */
  List<Column> groupsFrom(Column bytes) {
    Column struct = bytesOf(stacked, groups).unpack(bytes);
    return IntStream.range(0, groups.size()).mapToObj(i -> struct.getField("field" + i)).toList();
  }

  private static Column asText(Dataset<Row> table, List<Column> columns) {
    return columns.isEmpty() ? lit("") : hex(bytesOf(table, columns).pack(columns));
  }

  private static RowBytes bytesOf(Dataset<Row> table, List<Column> columns) {
    StructType schema = new StructType();
    for (StructField field : table.select(Columns.array(columns)).schema().fields()) {
      schema = schema.add("field" + schema.size(), field.dataType());
    }
    return new RowBytes(schema);
  }

  private static List<Column> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> col(prefix + i)).toList();
  }
}
