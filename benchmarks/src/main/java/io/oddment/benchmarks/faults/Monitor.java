package io.oddment.benchmarks.faults;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Runs {@code table_anomaly} with its defaults on a table in memory. */
final class Monitor {
  private static final String QUERY =
      """
      SELECT string(date(period_start)), nvl(column_name, '')
      FROM table_anomaly(TABLE(t), order_by => 'ts')
      WHERE is_anomaly\
      """;

  /** Rows travel inside their task, so a task gets only a few megabytes of them. */
  private static final int ROWS_PER_TASK = 50_000;

  private Monitor() {}

  /** The names of the flagged columns by day. The empty name stands for the table as a whole. */
  static Map<LocalDate, Set<String>> flags(SparkSession spark, Table table) {
    List<Row> rows =
        table.days().values().stream()
            .flatMap(List::stream)
            .map(line -> row(table.columns(), line))
            .toList();
    // An RDD keeps the rows out of the query plan, where the optimizer would copy them.
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    spark
        .createDataFrame(
            context.parallelize(rows, rows.size() / ROWS_PER_TASK + 1), schema(table.columns()))
        .createOrReplaceTempView("t");
    return spark.sql(QUERY).collectAsList().stream()
        .collect(
            groupingBy(
                flag -> LocalDate.parse(flag.getString(0)),
                mapping(flag -> flag.getString(1), toSet())));
  }

  private static StructType schema(List<Column> columns) {
    StructType schema = new StructType().add("ts", TimestampNTZType);
    for (Column column : columns) {
      schema =
          schema.add(column.name(), column.type() == Column.Type.NUMBER ? DoubleType : StringType);
    }
    return schema;
  }

  private static Row row(List<Column> columns, Line line) {
    @Nullable Object[] values = new Object[1 + columns.size()];
    values[0] = line.time();
    for (Column column : columns) {
      values[1 + column.index()] = value(column.type(), line.cell(column));
    }
    return RowFactory.create(values);
  }

  private static @Nullable Object value(Column.Type type, String cell) {
    if (cell.equals(Line.NULL)) {
      return null;
    }
    return type == Column.Type.NUMBER ? Double.valueOf(cell) : cell;
  }
}
