package io.oddment.core.monitor;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Observed;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The measures of consecutive periods, which are counted from Monday 1 January 2024. */
record MadeUpTable(
    Period period, List<Observed> periods, Holidays holidays, List<Feedback.Mark> marks) {
  static final LocalDate START = LocalDate.of(2024, 1, 1);

  /** Makes one row of a period. */
  interface RowMaker {
    Object[] make(int at, int row, Random random);
  }

  static MadeUpTable of(Period period, int length, IntFunction<Observed> observed) {
    return new MadeUpTable(
        period, IntStream.range(0, length).mapToObj(observed).toList(), Holidays.NONE, List.of());
  }

  /** Each period has about so many rows, give or take 3%. */
  static MadeUpTable ofCounts(Period period, int length, IntToDoubleFunction rows) {
    Random random = new Random(5);
    return of(
        period,
        length,
        at ->
            Observed.ofRows(
                Math.round(rows.applyAsDouble(at) * (1 + 0.03 * random.nextGaussian()))));
  }

  static MadeUpTable ofRows(
      Period period,
      int length,
      List<WatchedColumn> columns,
      IntUnaryOperator size,
      RowMaker maker) {
    Random random = new Random(7);
    return of(
        period,
        length,
        at ->
            Profiles.measure(
                columns,
                IntStream.range(0, size.applyAsInt(at))
                    .mapToObj(row -> maker.make(at, row, random))
                    .toList()));
  }

  /** Days of 200 to 210 rows. */
  static MadeUpTable ofDays(int length, List<WatchedColumn> columns, RowMaker maker) {
    Random random = new Random(3);
    return ofRows(Period.DAY, length, columns, at -> random.nextInt(200, 211), maker);
  }

  static Object[] row(Object... values) {
    return values;
  }

  static LocalDate date(int day) {
    return START.plusDays(day);
  }

  static int day(String date) {
    return (int) (LocalDate.parse(date).toEpochDay() - START.toEpochDay());
  }

  static List<Integer> stretch(int from, int length) {
    return IntStream.range(from, from + length).boxed().toList();
  }

  static Monitor monitor(Period period) {
    return of(period, 0, at -> Observed.nothing()).newMonitor();
  }

  static List<String> reasons(List<Finding> findings) {
    return findings.stream().map(Finding::reason).filter(Objects::nonNull).toList();
  }

  MadeUpTable with(Holidays days) {
    return new MadeUpTable(period, periods, days, marks);
  }

  /** Takes null for the table's own metrics. */
  MadeUpTable marked(int at, String column, Feedback.Verdict verdict) {
    List<Feedback.Mark> more = new ArrayList<>(marks);
    more.add(new Feedback.Mark(numberOf(at), column, null, verdict));
    return new MadeUpTable(period, periods, holidays, more);
  }

  long numberOf(int at) {
    return period.numberOf(START.atStartOfDay()) + at;
  }

  MonitorSettings settings() {
    return new MonitorSettings(period, Set.of(), ZoneOffset.UTC, holidays, Sensitivity.NORMAL, 0);
  }

  Monitor newMonitor() {
    return new Monitor(
            settings(),
            periods.stream().mapToInt(observed -> observed.columns().size()).max().orElse(5))
        .forSegment(new Feedback(marks));
  }

  /** The findings of each period. */
  List<List<Finding>> judge() {
    return judgeFrom(0);
  }

  /** The reasons of the periods that have some. */
  NavigableMap<Integer, List<String>> alarms() {
    return alarmsFrom(0);
  }

  /** Likewise, but the periods before one are only learned from. */
  NavigableMap<Integer, List<String>> alarmsFrom(int first) {
    List<List<Finding>> findings = judgeFrom(first);
    NavigableMap<Integer, List<String>> alarms = new TreeMap<>();
    IntStream.range(0, findings.size())
        .forEach(i -> alarms.put(first + i, reasons(findings.get(i))));
    alarms.values().removeIf(List::isEmpty);
    return alarms;
  }

  List<List<Finding>> judgeFrom(int first) {
    Monitor monitor = newMonitor();
    IntStream.range(0, first).forEach(at -> monitor.replay(numberOf(at), periods.get(at)));
    return IntStream.range(first, periods.size())
        .mapToObj(at -> monitor.judge(numberOf(at), periods.get(at)))
        .toList();
  }
}
