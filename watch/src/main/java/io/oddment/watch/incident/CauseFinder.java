package io.oddment.watch.incident;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.Period;
import io.oddment.core.cause.Cause;
import io.oddment.core.cause.Causes;
import io.oddment.core.incident.Flag;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import io.oddment.functions.explain.ExplainChange;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.SqlText;
import io.oddment.watch.source.Source;
import io.oddment.watch.source.TimeColumn;
import io.oddment.watch.store.Incident;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.slf4j.LoggerFactory;

/** Asks {@code explain_change} where a flagged change came from. */
final class CauseFinder {
  private static final String VALUE = "_oddment_value";
  private static final String PER = "_oddment_per";
  private static final String PERIOD = "_oddment_period";

  /** Enough for a segment to show how it varies, at four times the cost of reading the period. */
  private static final int BASELINE_PERIODS = 4;

  /** More would not be read in an alert. */
  private static final int MOST_SEGMENTS = 3;

  /** A segment whose own figure moved by less has only grown or shrunk, and is not at fault. */
  private static final double LEAST_OWN_CHANGE = 0.1;

  private static final Set<Metric> OF_LOAD =
      Set.of(Metric.ROW_COUNT, Metric.DUPLICATE_ROW_RATE, Metric.DUPLICATE_RATE);

  /** These move with the mean of their column. */
  private static final Set<Metric> LEVELS =
      Set.of(
          Metric.MEAN,
          Metric.MIN,
          Metric.MAX,
          Metric.P05,
          Metric.MEDIAN,
          Metric.P95,
          Metric.MAGNITUDE);

  private final Source source;
  private final Set<Long> troubled;

  /** Takes the periods that were flagged, which make no baseline. */
  CauseFinder(Source source, Set<Long> troubled) {
    this.source = source;
    this.troubled = troubled;
  }

  /** Nothing if no segment stands out, or if the metric is not one that rows add up to. */
  Optional<Incident.Cause> find(Flag flag) {
    try {
      if (OF_LOAD.contains(flag.metric())) {
        return flag.isOfEmptyPeriod() || source.time() == null
            ? Optional.empty()
            : ofRowCount(flag);
      }
      Suspects suspects = new Suspects(source, flag);
      return suspects.column().flatMap(column -> ofColumn(flag, column, suspects.counted()));
    } catch (Exception failure) {
      if (Failures.isCancellation(failure)) {
        throw failure;
      }
      // An incident must be opened all the same, as when there are too many combinations to search.
      LoggerFactory.getLogger(CauseFinder.class)
          .warn("No cause was found in {}", source.name(), failure);
      return Optional.empty();
    }
  }

  private Optional<Incident.Cause> ofRowCount(Flag flag) {
    // Weekdays differ in their number of rows, though hardly in what the rows hold.
    int cycle = Map.of(Period.HOUR, 168, Period.DAY, 7).getOrDefault(source.period(), 1);
    List<Row> found =
        explain(
            rowsOf(flag, List.of(flag.period())), rowsOf(flag, baseline(flag, cycle)), List.of());
    return causeOf(found, row -> row.getAs("reason"));
  }

  private Optional<Incident.Cause> ofColumn(
      Flag flag, InputColumn column, Optional<String> counted) {
    if (counted.isEmpty() && !LEVELS.contains(flag.metric())) {
      return Optional.empty();
    }
    // A share or a mean is the ratio of two sums, over the rows for which it is not NULL.
    Column value =
        functions.expr(counted.orElse(SqlText.path(column.path()))).cast(DataTypes.DoubleType);
    BiFunction<Dataset<Row>, Column, Dataset<Row>> summed =
        (rows, amount) ->
            rows.where(value.isNotNull())
                .withColumn(VALUE, amount)
                .withColumn(PER, lit(1.0))
                .drop(column.path().get(0));
    Dataset<Row> now = rowsOf(flag, List.of(flag.period()));
    Dataset<Row> before;
    if (source.time() != null) {
      before =
          summed.apply(
              rowsOf(flag, baseline(flag, source.period() == Period.HOUR ? 24 : 1)), value);
    } else if (counted.isPresent()) {
      // The rows of an earlier snapshot are gone, so each of today's is expected to have had the
      // usual share.
      before = summed.apply(now, lit(flag.finding().band().expected()));
    } else {
      return Optional.empty();
    }
    List<Row> found =
        explain(
                summed.apply(now, value),
                before,
                List.of(new Argument("value", VALUE), new Argument("per", PER)))
            .stream()
            .filter(row -> !Double.isNaN(numberIn(row, "actual")))
            .filter(
                row ->
                    !(Math.abs(numberIn(row, "actual") / numberIn(row, "expected") - 1)
                        < LEAST_OWN_CHANGE))
            .toList();
    Metric metric = counted.isPresent() ? flag.metric() : Metric.MEAN;
    return causeOf(
        found,
        row ->
            sentence(
                row,
                new Measurement(
                    column.name(), metric, flag.measurement().detail(), numberIn(row, "actual"))));
  }

  /**
   * Such as "All of the change is in channel = app, where amount is NULL in 100% of rows; usually
   * 0%."
   */
  private static String sentence(Row row, Measurement own) {
    long percent = Math.round(100 * numberIn(row, "share_of_change"));
    double usual = numberIn(row, "expected");
    String segment =
        row.<String, String>getJavaMap(row.fieldIndex("segment")).entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(part -> Causes.phrase(new Cause.Condition(part.getKey(), part.getValue())))
            .collect(joining(" and "));
    return (percent >= 100 ? "All" : percent + "%")
        + " of the change is in "
        + segment
        + ", where "
        + own.describe("", usual, Long.MAX_VALUE)
        + (Double.isNaN(usual)
            ? "; that segment is new."
            : "; usually " + own.range(usual, usual) + ".");
  }

  private static Optional<Incident.Cause> causeOf(List<Row> found, Function<Row, String> sentence) {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<String> filters = found.stream().map(row -> row.<String>getAs("segment_filter")).toList();
    return Optional.of(
        new Incident.Cause(
            found.stream().map(sentence).collect(joining(" ")),
            filters.size() == 1
                ? filters.get(0)
                : filters.stream().collect(joining(" OR ", "(", ")"))));
  }

  /** The segments that moved with the whole. There are none without rows to compare with. */
  private List<Row> explain(Dataset<Row> now, Dataset<Row> before, List<Argument> measure) {
    if (before.isEmpty()) {
      return List.of();
    }
    List<Argument> arguments = new ArrayList<>(measure);
    arguments.add(new Argument(Parameters.INPUT.name(), new Argument.Table(now)));
    arguments.add(new Argument("baseline", new Argument.Table(before)));
    arguments.add(new Argument("baseline_by", PERIOD));
    arguments.add(new Argument("top_n", MOST_SEGMENTS));
    return Call.run(new ExplainChange(), arguments).collectAsList().stream()
        .filter(
            row ->
                !row.getJavaMap(row.fieldIndex("segment")).isEmpty()
                    && numberIn(row, "share_of_change") > 0)
        .sorted(Comparator.comparingInt(row -> row.<Integer>getAs("rank")))
        .toList();
  }

  /** The latest quiet periods, some number of periods apart. */
  private List<Long> baseline(Flag flag, int cycle) {
    return LongStream.iterate(flag.period() - cycle, period -> period - cycle)
        .filter(period -> !troubled.contains(period))
        .limit(BASELINE_PERIODS)
        .boxed()
        .toList();
  }

  /**
   * They have the start of their period, and no longer their time, which would explain anything.
   */
  private Dataset<Row> rowsOf(Flag flag, List<Long> periods) {
    TimeColumn time = source.time();
    Dataset<Row> rows = source.table().rows().where(requireNonNullElse(flag.segment(), "true"));
    if (time == null) {
      return rows.withColumn(PERIOD, lit(0));
    }
    return rows.where(
            periods.stream()
                .flatMap(period -> source.during(period, period).stream())
                .collect(joining(" OR ")))
        .withColumn(PERIOD, time.startOf(source.period()))
        .drop(
            time.columns().stream()
                .filter(column -> column.path().size() == 1)
                .map(InputColumn::name)
                .toArray(String[]::new));
  }

  private static double numberIn(Row row, String column) {
    return requireNonNullElse(row.<Double>getAs(column), Double.NaN);
  }
}
