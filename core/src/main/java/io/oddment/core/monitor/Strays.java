package io.oddment.core.monitor;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;

/**
 * Finds the periods that only wrong times fall in, such as one in 1970.
 *
 * <p>Gaps longer than {@link Memory#horizon} split a table's periods into stretches. A stretch that
 * is too short to be judged is a stray, unless it is the longest stretch, or comes after the
 * longest and holds most of the table's rows.
 */
public final class Strays {
  private Strays() {}

  /** The stray periods. Takes the number of new rows in each known period. */
  public static Set<Long> among(NavigableMap<Long, Long> rows, Period period) {
    Memory memory = Memory.of(period, false);
    List<SortedMap<Long, Long>> stretches = new ArrayList<>();
    Long first = null;
    for (long number : rows.keySet()) {
      first = first == null ? number : first;
      Long next = rows.higherKey(number);
      if (next == null || next - number > memory.horizon()) {
        stretches.add(rows.subMap(first, number + 1));
        first = null;
      }
    }
    Set<Long> strays = new HashSet<>();
    if (stretches.size() > 1) {
      long all = total(rows);
      long main =
          Collections.max(
                  stretches,
                  Comparator.<SortedMap<Long, Long>>comparingInt(Map::size)
                      .thenComparingLong(Strays::total))
              .firstKey();
      stretches.stream()
          .filter(stretch -> stretch.size() < memory.leastPast())
          .filter(
              stretch ->
                  stretch.firstKey() < main
                      || (stretch.firstKey() > main && 2 * total(stretch) <= all))
          .forEach(stretch -> strays.addAll(stretch.keySet()));
    }
    return strays;
  }

  /** The only finding of a stray period, which flags its number of rows. */
  public static Finding finding(double rows, Period period) {
    Measurement count = new Measurement(null, Metric.ROW_COUNT, null, rows);
    String says = count.describe("The " + Wording.label(period), 0, 1);
    return Finding.certain(count, 0, says + ", far from all the table's other times.");
  }

  private static long total(Map<Long, Long> rows) {
    return rows.values().stream().mapToLong(Long::longValue).sum();
  }
}
