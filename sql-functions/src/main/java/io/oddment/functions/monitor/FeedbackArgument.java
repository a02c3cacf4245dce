package io.oddment.functions.monitor;

import static java.util.Objects.requireNonNull;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Feedback;
import io.oddment.core.profile.Metric;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.column.RowBytes;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.Values;
import io.oddment.spark.function.VerdictColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The argument {@code feedback}: a table of what people have said, which is read at analysis.
 *
 * @param named the positions, among the group columns, of those that the table has
 * @param bySegment by the {@link #keyOf key} of those columns
 */
record FeedbackArgument(List<Integer> named, Map<String, List<Feedback.Mark>> bySegment)
    implements Serializable {
  static final Parameter<Argument.Table> FEEDBACK =
      Parameter.table(
          "feedback",
          "your verdicts on earlier flags, as TABLE(...) of period_start, column_name, verdict"
              + " ('new_normal', 'one_off' or 'fault') and, if wanted, metric and the group"
              + " columns");

  /** The marks travel with every task. This allows 50 a day for five years. */
  private static final int MOST_ROWS = 100_000;

  /** Takes the names of the user's own metrics. */
  static FeedbackArgument of(
      Call call, Period period, Spellings spellings, List<String> customNames) {
    if (!call.has(FEEDBACK)) {
      return new FeedbackArgument(List.of(), Map.of());
    }
    if (call.get(FEEDBACK).readsOuterCte()) {
      throw call.error(
          "feedback is read before the query runs, so it cannot come from a WITH clause. Use a"
              + " table, a view, or TABLE(SELECT ...).");
    }
    Input table = call.table(FEEDBACK);
    List<InputColumn> groups = call.groups();
    List<Integer> named =
        IntStream.range(0, groups.size())
            .filter(i -> table.has(groups.get(i).outputName()))
            .boxed()
            .toList();
    Map<String, List<Feedback.Mark>> bySegment = new HashMap<>();
    for (InternalRow row : collect(call, table, named.stream().map(groups::get).toList())) {
      if (row.isNullAt(1)) {
        throw call.error(
            "feedback has a row whose period_start is NULL. Mend it, or leave it out.");
      }
      String column = Rows.text(row, 2);
      Feedback.Mark mark =
          new Feedback.Mark(
              period.numberOf(row.getLong(1)),
              column == null ? null : spellings.of(column),
              metricOf(call, Rows.text(row, 3), column == null, customNames),
              verdictOf(call, Rows.text(row, 4)));
      bySegment
          .computeIfAbsent(requireNonNull(Rows.text(row, 0)), unused -> new ArrayList<>())
          .add(mark);
    }
    return new FeedbackArgument(named, bySegment);
  }

  /** Takes a table with all the group columns. */
  Column keyOf(Dataset<Row> table, List<Column> groups) {
    return keyOfAll(table, named.stream().map(groups::get).toList());
  }

  Feedback ofSegment(String key) {
    return new Feedback(bySegment.getOrDefault(key, List.of()));
  }

  /** {@link Long#MAX_VALUE} if nothing was called a fault. */
  long firstFault() {
    return bySegment.values().stream()
        .flatMap(List::stream)
        .filter(mark -> mark.verdict() == Feedback.Verdict.FAULT)
        .mapToLong(Feedback.Mark::period)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  private static Column keyOfAll(Dataset<Row> table, List<Column> groups) {
    if (groups.isEmpty()) {
      return functions.lit("");
    }
    List<Column> keys = GroupKeys.each(table, groups);
    return functions.hex(new RowBytes(table.select(Columns.array(keys)).schema()).pack(keys));
  }

  /** The key, the time, the column, the metric and the verdict of each row. */
  private static List<InternalRow> collect(Call call, Input table, List<InputColumn> groups) {
    String prefix = call.get(Parameters.PREFIX);
    UnaryOperator<String> asStored = name -> table.has(prefix + name) ? prefix + name : name;
    Function<String, InputColumn> own =
        name -> table.resolve(FEEDBACK.name(), List.of(asStored.apply(name)));
    InputColumn start = own.apply(VerdictColumn.PERIOD_START.label());
    if (!start.isTemporal()) {
      throw call.wrongType(
          FEEDBACK,
          start,
          "a table whose period_start is a date or a timestamp",
          "CAST it inside TABLE(SELECT ...).");
    }
    String metric = VerdictColumn.METRIC.label();
    List<Column> segment =
        groups.stream()
            .map(
                group ->
                    table
                        .counterpart(FEEDBACK.name(), group.named(group.outputName()))
                        .convertedTo(group))
            .toList();
    List<InternalRow> rows =
        Rows.collect(
            table
                .rows()
                .select(
                    keyOfAll(table.rows(), segment),
                    WatchedColumns.localMicros(table.rows(), start),
                    own.apply(VerdictColumn.COLUMN_NAME.label())
                        .column()
                        .cast(DataTypes.StringType),
                    (table.has(asStored.apply(metric))
                            ? own.apply(metric).column()
                            : functions.lit(null))
                        .cast(DataTypes.StringType),
                    own.apply("verdict").column().cast(DataTypes.StringType))
                .limit(MOST_ROWS + 1));
    if (rows.size() > MOST_ROWS) {
      throw call.error(
          "feedback has more than " + MOST_ROWS + " rows. Leave out those of periods long past.");
    }
    return rows;
  }

  private static @Nullable String metricOf(
      Call call, @Nullable String given, boolean isOfTable, List<String> customNames) {
    if (given == null) {
      return null;
    }
    List<String> known = new ArrayList<>(isOfTable ? customNames : List.of());
    Metric.ALL.stream()
        .filter(metric -> metric != Metric.CUSTOM && metric.traits().isOfTable() == isOfTable)
        .forEach(metric -> known.add(metric.label()));
    return known.stream()
        .filter(given::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                call.error(
                    "feedback names the metric "
                        + Values.show(given)
                        + ", which "
                        + (isOfTable ? "the table" : "a column")
                        + " does not have. "
                        + Suggestions.forName(given, known, "metrics")));
  }

  private static Feedback.Verdict verdictOf(Call call, @Nullable String given) {
    return Arrays.stream(Feedback.Verdict.values())
        .filter(verdict -> verdict.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(
            () ->
                call.error(
                    "feedback has the verdict "
                        + Values.show(given)
                        + ". It must be 'new_normal', 'one_off' or 'fault'."));
  }
}
