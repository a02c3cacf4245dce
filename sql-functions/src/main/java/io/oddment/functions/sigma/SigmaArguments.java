package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.hour;
import static org.apache.spark.sql.functions.month;

import io.oddment.core.calendar.CalendarPart;
import io.oddment.core.sigma.SigmaMethod;
import io.oddment.core.sigma.SigmaRule;
import io.oddment.core.sigma.TrailingWindow;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Values;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/** The checked arguments that say what band to fit and how to judge by it. */
record SigmaArguments(
    InputColumn value,
    List<InputColumn> groups,
    Optional<TimeColumn> time,
    Optional<CalendarPart> season,
    Optional<TrailingWindow.Extent> window,
    SigmaRule rule) {
  static final int MAX_WINDOW = 10_000_000;
  private static final int USUAL_MIN_ROWS = 5;

  static final Parameter<SigmaMethod> METHOD =
      Parameter.choice(
              "method",
              "whether the band comes from the mean and standard deviation, the median and its"
                  + " absolute deviation, or the quartiles",
              SigmaMethod.class)
          .orElse(SigmaMethod.STDDEV);
  static final Parameter<Double> K =
      Parameter.positive(
              "k",
              "how far the band reaches to each side, in deviations, or for 'iqr' in interquartile"
                  + " ranges beyond the quartiles")
          .orComputed("3, or 1.5 for 'iqr'");
  static final Parameter<Double> MIN_CHANGE =
      Parameter.notNegative("min_change", "a value this close to expected_value is never flagged")
          .orElse(0.0);
  static final Parameter<Integer> MIN_ROWS =
      Parameter.integer(
              "min_rows",
              "the fewest values that a band may be computed from; with fewer, a row gets the"
                  + " status too_few_rows",
              1,
              Integer.MAX_VALUE)
          .orComputed("5, or window if smaller");
  static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns("order_by", "the time column, which window and season need");
  static final Parameter<CalendarPart> SEASON =
      Parameter.choice(
          "season",
          "compares a row only with rows from the same part of the calendar",
          CalendarPart.class);
  static final Parameter<Object> WINDOW =
      Parameter.of(
          "window",
          "judge each row by only this many earlier values, or this INTERVAL of them",
          "a whole number from 1 to "
              + MAX_WINDOW
              + ", or a positive INTERVAL of days or smaller units",
          value ->
              Values.integer(value, 1, MAX_WINDOW)
                  .<Object>map(rows -> rows)
                  .or(() -> Values.interval(value)));

  static final List<Parameter<?>> FITTING =
      List.of(
          Parameters.INPUT,
          Parameters.VALUE,
          Parameters.GROUP_BY,
          METHOD,
          K,
          Parameters.DIRECTION,
          MIN_CHANGE,
          Parameters.MIN_CHANGE_PERCENT,
          MIN_ROWS,
          ORDER_BY,
          SEASON);

  static SigmaArguments of(Call call) {
    InputColumn value = call.numericColumn(Parameters.VALUE);
    Optional<TimeColumn> time =
        call.has(ORDER_BY) ? Optional.of(TimeColumn.of(call)) : Optional.empty();
    if (time.isEmpty() && (call.has(WINDOW) || call.has(SEASON))) {
      throw call.error(
          (call.has(WINDOW) ? "window" : "season")
              + " needs a time column. Add order_by => 'column'.");
    }
    Optional<CalendarPart> season = call.find(SEASON);
    season.ifPresent(part -> time.orElseThrow().requireTemporal(call, SEASON));
    Optional<TrailingWindow.Extent> window =
        call.find(WINDOW).map(given -> extentOf(call, given, time.orElseThrow()));
    int mostRows = window.map(TrailingWindow.Extent::rows).orElse(Integer.MAX_VALUE);
    int minRows = call.get(MIN_ROWS, Math.min(USUAL_MIN_ROWS, mostRows));
    if (minRows > mostRows) {
      throw call.error(
          "min_rows => "
              + minRows
              + " is more than window => "
              + mostRows
              + ", so no row could be judged. Lower min_rows.");
    }
    SigmaMethod method = call.get(METHOD);
    SigmaRule rule =
        new SigmaRule(
            value.name(),
            method,
            call.get(K, method.defaultK()),
            call.get(Parameters.DIRECTION),
            Series.tolerance(value, call.get(MIN_CHANGE)),
            minRows,
            call.get(Parameters.MIN_CHANGE_PERCENT));
    return new SigmaArguments(value, call.groups(), time, season, window, rule);
  }

  Settings settingsOf(Call call) {
    return call.settings()
        .with(Parameters.VALUE, value.name())
        .with(Parameters.GROUP_BY, InputColumn.names(groups))
        .with(ORDER_BY, time.map(column -> column.source().name()).orElse(null))
        .with(K, rule.k())
        .with(MIN_ROWS, rule.minRows());
  }

  private static TrailingWindow.Extent extentOf(Call call, Object window, TimeColumn time) {
    if (window instanceof Duration span) {
      time.requireTemporal(call, WINDOW);
      return TrailingWindow.Extent.ofSpan(Values.micros(span));
    }
    return TrailingWindow.Extent.ofRows((Integer) window);
  }

  /** The number that {@link CalendarPart#of} gives for a time column, if there is a season. */
  List<Column> seasonKeys(InputColumn times) {
    return season.stream().map(part -> seasonKey(part, times)).toList();
  }

  static Column seasonKey(CalendarPart season, InputColumn times) {
    Column time = times.column();
    return switch (season) {
      case HOUR_OF_DAY -> hour(time);
      case DAY_OF_WEEK -> functions.weekday(time);
      case HOUR_OF_WEEK -> functions.weekday(time).multiply(24).plus(hour(time));
      case DAY_OF_MONTH -> functions.dayofmonth(time);
      case MONTH -> month(time);
    };
  }
}
