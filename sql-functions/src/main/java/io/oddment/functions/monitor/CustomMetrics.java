package io.oddment.functions.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.functions.profile.Cells;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** The argument {@code metrics}: SQL aggregates of the user's own, which take a second pass. */
public final class CustomMetrics {
  static final Parameter<List<String>> METRICS =
      Parameter.of(
          "metrics",
          "SQL aggregates to judge too, each with a name, such as 'sum(quantity * price) AS"
              + " revenue'",
          "a string or an array of strings, such as array('sum(amount) AS takings')",
          value -> Values.list(value, each -> Values.as(String.class, each)));

  private static final Pattern NAMED = Pattern.compile("(?is).+\\WAS\\s+(\\w+|`.+`)\\s*");

  private final Call call;
  private final List<String> texts;
  private final List<String> names = new ArrayList<>();

  CustomMetrics(Call call) {
    this.call = call;
    this.texts = call.get(METRICS, List.of());
    for (String text : texts) {
      String name = nameOf(text);
      if (Metric.labelled(name.toLowerCase(Locale.ROOT), true).isPresent()
          || names.stream().anyMatch(name::equalsIgnoreCase)) {
        throw call.error(
            "metrics names "
                + Values.show(name)
                + ", which is already a metric of the table. Give it another name.");
      }
      names.add(name);
    }
  }

  List<String> names() {
    return List.copyOf(names);
  }

  /** Their {@link Cells}. Takes the rows that are judged, and their local time. */
  Dataset<Row> cells(Dataset<Row> rows, Column micros, Period period) {
    List<InputColumn> groups = call.groups();
    List<Column> keys = new ArrayList<>(Stage.asGroupOutputs(InputColumn.columns(groups)));
    keys.add(Columns.invoke(new Numbering(period), "of", DataTypes.LongType, micros).as("period"));
    Column[] aggregates = Columns.array(texts.stream().map(functions::expr).toList());
    Dataset<Row> totals =
        rows.groupBy(Columns.array(keys))
            .agg(aggregates[0], Arrays.copyOfRange(aggregates, 1, aggregates.length));
    List<Column> fields = Columns.of(totals);
    List<Column> read =
        new ArrayList<>(
            List.of(Columns.pack(fields.subList(0, groups.size())), fields.get(groups.size())));
    fields.stream().skip(keys.size()).forEach(field -> read.add(field.cast(DataTypes.DoubleType)));
    return Stage.over(totals)
        .reading(read)
        .compute(Cells.schema(groups), new Packing(names(), groups.size()));
  }

  private String nameOf(String text) {
    if (!NAMED.matcher(text).matches()) {
      throw call.error(
          "metrics has " + Values.show(text) + ", which has no name. End it with AS and a name.");
    }
    StructField field;
    try {
      // With a second aggregate, Spark refuses one that is not an aggregate itself.
      field =
          call.input()
              .rows()
              .agg(functions.expr(text), functions.count(functions.lit(1)))
              .schema()
              .fields()[0];
    } catch (Exception refused) {
      if (refused instanceof AnalysisException cause) {
        throw call.error(
            "metrics has "
                + Values.show(text)
                + ", which is not an aggregate of the input's columns: "
                + cause.getSimpleMessage());
      }
      throw refused;
    }
    if (!(field.dataType() instanceof NumericType)) {
      throw call.error(
          "metrics has "
              + Values.show(text)
              + ", which is "
              + field.dataType().sql()
              + " and not a number. CAST it.");
    }
    return field.name();
  }

  /** Numbers periods, for generated code. */
  public record Numbering(Period period) implements Serializable {
    public long of(long micros) {
      return period.numberOf(micros);
    }
  }

  /** Reads the segment, the period and then the metrics. One that is NULL is not measured. */
  private record Packing(List<String> names, int groups) implements Stage.JobFunction {
    @Override
    public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
      return rows.map(
          row -> {
            Observed observed = Observed.nothing();
            for (int i = 0; i < names.size(); i++) {
              observed
                  .table()
                  .put(Metric.CUSTOM, names.get(i), Rows.number(row, Cells.PERIOD + 1 + i));
            }
            return Rows.of(
                Cells.segmentOf(row, groups),
                row.getLong(Cells.PERIOD),
                MeasureBytes.of(observed),
                0L);
          });
    }
  }
}
