package io.oddment.core.monitor;

import io.oddment.core.calendar.Period;
import java.time.DayOfWeek;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The past of one metric: its ordinary periods, its holidays, and where a new norm began. */
final class Past {
  /** The fewest values that anything is judged by. */
  static final int FEW = 5;

  private static final int HOURS_OF_WEEK = 168;

  private final Memory memory;
  private final Track track;
  private final Track holidays;
  private final NavigableSet<Long> norms;
  private final Map<Transform, Forecast> forecasts = new EnumMap<>(Transform.class);

  Past(Memory memory) {
    this(memory, new TreeSet<>());
  }

  /** Takes the periods at which a new norm began. Several pasts may share that set. */
  Past(Memory memory, NavigableSet<Long> norms) {
    this.memory = memory;
    this.track = new Track(memory);
    this.holidays = new Track(memory);
    this.norms = norms;
  }

  void add(Occasion occasion, double value, long sample) {
    (occasion.isHoliday() ? holidays : track).add(occasion.period(), value, sample);
  }

  void startNorm(long period) {
    norms.add(period);
  }

  Memory memory() {
    return memory;
  }

  Track track() {
    return track;
  }

  Track holidays() {
    return holidays;
  }

  Forecast forecast(Transform transform) {
    return forecasts.computeIfAbsent(
        transform, unused -> new Forecast(track, memory, transform, norms));
  }

  /** The index of the first value within {@link Memory#span}. Older ones are not evidence. */
  int firstInSpan(Occasion occasion) {
    return track.firstFrom(occasion.anchor() - memory.span());
  }

  int count(Occasion occasion) {
    return track.end() - firstInSpan(occasion);
  }

  /** The number of periods since the first value within the span. */
  long age(Occasion occasion) {
    int first = firstInSpan(occasion);
    return first == track.end() ? 0 : occasion.anchor() - track.period(first);
  }

  /**
   * Whether the values before an index are enough to judge by. Loads that come seldom need fewer.
   */
  boolean isLongEnough(Occasion occasion, int end) {
    int count = end - firstInSpan(occasion);
    return count >= memory.leastPast()
        || (count >= FEW && age(occasion) >= 3L * memory.leastPast());
  }

  /**
   * Whether the period is an hour of the first Saturday, Sunday or Monday in the metric's past. The
   * days before say little of such an hour.
   */
  boolean isFirstWeekend(Occasion occasion) {
    Period unit = occasion.settings().period();
    return unit == Period.HOUR
        && age(occasion) < HOURS_OF_WEEK
        && unit.start(occasion.period()).minusDays(1).getDayOfWeek().compareTo(DayOfWeek.FRIDAY)
            >= 0;
  }

  /**
   * The factor, at least 1, by which chance errors grow when a value rests on a smaller sample than
   * recent values did.
   */
  double widening(int end, long sample, Occasion occasion) {
    int from = Math.max(firstInSpan(occasion), end - memory.errors() / 4);
    return Math.sqrt(
        Math.max(1, track.samples(from, end) / Math.max(1, end - from) / (double) sample));
  }

  /**
   * If the track ends in a run of this value, the index at which the run starts. It is the track's
   * end instead if there is no such run, if too few values came before it, or if it began {@link
   * Memory#PATIENCE} or more periods ago.
   */
  int startOfLasting(double value, Occasion occasion) {
    int start = track.steadyFrom();
    boolean isLasting =
        start - firstOfNorm(occasion) >= memory.leastPast()
            && track.value(start) == value
            && occasion.anchor() - track.period(start) < Memory.PATIENCE;
    return isLasting ? start : track.end();
  }

  /** The index of the first value that is within the span and belongs to the present norm. */
  int firstOfNorm(Occasion occasion) {
    return Math.max(firstInSpan(occasion), norms.isEmpty() ? 0 : track.firstFrom(norms.last()));
  }

  /**
   * The indexes in {@link #holidays} of the earlier holidays with this period's name. By the hour,
   * they must also be at the same hour of the day.
   */
  IntStream namesakes(Occasion occasion) {
    boolean byHour = occasion.settings().period() == Period.HOUR;
    return IntStream.range(holidays.firstFrom(occasion.anchor() - memory.span()), holidays.end())
        .filter(i -> !byHour || (occasion.period() - holidays.period(i)) % 24 == 0)
        .filter(
            i ->
                Objects.equals(
                    occasion.almanac().at(holidays.period(i)).holiday(),
                    occasion.moment().holiday()));
  }
}
