package io.oddment.core.seriesmodel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a series stood on its holidays, so that each can be compared with the others of its name.
 * Values are in the unit of the model.
 *
 * <p>A holiday may take the place of its weekday, as Christmas makes any day a Sunday, or add to
 * it, as a sale does. So a reading is expected anywhere between what the others did either way.
 */
public final class PastHolidays {
  /** Old years say little, and a longer list would cost more for each reading. */
  private static final int MOST_OTHERS = 8;

  /** A reading on a holiday, beside the level and the expected value of an ordinary day. */
  public record Day(
      String name, long stepOfDay, long time, double value, double level, double ordinary) {}

  /** The range of what the others did, at this day's level, and how far outside it is too far. */
  public record Comparison(double low, double high, double limit) {}

  private record Key(String name, long stepOfDay) {}

  private final Map<Key, List<Day>> byName = new HashMap<>();

  /** Takes the days in order of time. */
  public void add(Day day) {
    byName.computeIfAbsent(new Key(day.name(), day.stepOfDay()), key -> new ArrayList<>()).add(day);
  }

  /** Nothing if there is no other day of that name. Takes the limit of an ordinary day. */
  public Optional<Comparison> compare(Day day, double ordinaryLimit) {
    List<Day> all = byName.getOrDefault(new Key(day.name(), day.stepOfDay()), List.of());
    int found = Collections.binarySearch(all, day, Comparator.comparingLong(Day::time));
    int place = found < 0 ? -found - 1 : found;
    int from = Math.max(0, Math.min(all.size() - MOST_OTHERS, place - MOST_OTHERS / 2));
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Day other : all.subList(from, Math.min(all.size(), from + MOST_OTHERS))) {
      if (other.time() != day.time()) {
        range.accept(day.level() + other.value() - other.level());
        range.accept(day.ordinary() + other.value() - other.ordinary());
      }
    }
    if (range.getCount() == 0) {
      return Optional.empty();
    }
    // The fewer the others, the less of a holiday's own variety they have shown.
    double others = range.getCount() / 2.0;
    return Optional.of(
        new Comparison(range.getMin(), range.getMax(), ordinaryLimit * (1 + 1 / others)));
  }
}
