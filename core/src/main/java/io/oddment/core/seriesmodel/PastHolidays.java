package io.oddment.core.seriesmodel;

import io.oddment.core.stats.Ranks;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A series' readings on holidays, so that each can be compared with other occurrences of the same
 * holiday. Values are in the unit of the model.
 *
 * <p>A holiday may replace the effect of its weekday, as Christmas makes any day like a Sunday, or
 * add to it, as a sale does. So each other occurrence gives two predictions, one for either case,
 * and a reading is expected anywhere within the range of all the predictions.
 */
public final class PastHolidays {
  /** The most occurrences to compare with. Distant years say little, and each one costs time. */
  private static final int MOST_OTHERS = 8;

  /** A reading on a holiday, beside the level and the expected value of an ordinary day. */
  public record Day(
      String name, long stepOfDay, long time, double value, double level, double ordinary) {
    /** Writes all but the name, which follows from the time. */
    public void write(WordWriter out) {
      out.add(time).add(stepOfDay).add(value).add(level).add(ordinary);
    }

    public static Day read(WordReader in, LongFunction<String> holidayAt) {
      long time = in.nextLong();
      return new Day(
          holidayAt.apply(time),
          in.nextLong(),
          time,
          in.nextDouble(),
          in.nextDouble(),
          in.nextDouble());
    }
  }

  /**
   * The range that the other occurrences predict for a day, and how far outside that range a
   * reading may be.
   */
  public record Comparison(double low, double high, double limit) {}

  private record Key(String name, long stepOfDay) {}

  private final Map<Key, List<Day>> byName = new HashMap<>();

  /** Takes the days in order of time. */
  public void add(Day day) {
    byName.computeIfAbsent(new Key(day.name(), day.stepOfDay()), key -> new ArrayList<>()).add(day);
  }

  /** Empty if the holiday has no other occurrence. Takes the limit of an ordinary day. */
  public Optional<Comparison> compare(Day day, double ordinaryLimit) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Day other : othersOf(day)) {
      range.accept(day.level() + other.value() - other.level());
      range.accept(day.ordinary() + other.value() - other.ordinary());
    }
    if (range.getCount() == 0) {
      return Optional.empty();
    }
    // A few occurrences understate how much a holiday varies, so the limit is wider for fewer.
    double others = range.getCount() / 2.0;
    return Optional.of(
        new Comparison(range.getMin(), range.getMax(), ordinaryLimit * (1 + 1 / others)));
  }

  /**
   * The likeliest value on a holiday; empty if it has no other occurrence. It averages the two
   * kinds of prediction (see the class comment), with more weight for the kind that varies less
   * among the occurrences, and equal weights if neither varies.
   */
  public OptionalDouble expect(Day day) {
    List<Day> others = othersOf(day);
    if (others.isEmpty()) {
      return OptionalDouble.empty();
    }
    double[] instead =
        others.stream().mapToDouble(other -> day.level() + other.value() - other.level()).toArray();
    double[] added =
        others.stream()
            .mapToDouble(other -> day.ordinary() + other.value() - other.ordinary())
            .toArray();
    double doubtOfInstead = StatUtils.variance(instead);
    double doubtOfAdded = StatUtils.variance(added);
    double share =
        doubtOfInstead + doubtOfAdded > 0 ? doubtOfAdded / (doubtOfInstead + doubtOfAdded) : 0.5;
    return OptionalDouble.of(
        share * Ranks.median(instead, 0, instead.length)
            + (1 - share) * Ranks.median(added, 0, added.length));
  }

  public void write(WordWriter out) {
    out.add(byName.values().stream().mapToInt(List::size).sum());
    byName.values().forEach(days -> days.forEach(day -> day.write(out)));
  }

  public static PastHolidays read(WordReader in, LongFunction<String> holidayAt) {
    PastHolidays past = new PastHolidays();
    for (int left = in.nextInt(); left > 0; left--) {
      past.add(Day.read(in, holidayAt));
    }
    return past;
  }

  private List<Day> othersOf(Day day) {
    List<Day> all = byName.getOrDefault(new Key(day.name(), day.stepOfDay()), List.of());
    int found = Collections.binarySearch(all, day, Comparator.comparingLong(Day::time));
    int place = found < 0 ? -found - 1 : found;
    int from = Math.max(0, Math.min(all.size() - MOST_OTHERS, place - MOST_OTHERS / 2));
    return all.subList(from, Math.min(all.size(), from + MOST_OTHERS)).stream()
        .filter(other -> other.time() != day.time())
        .toList();
  }
}
