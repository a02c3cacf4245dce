package io.oddment.core.calendar;

import io.oddment.core.stats.Recent;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Learns when a table is routinely empty. */
public final class Closures {
  /**
   * Each place of a cycle, such as Sunday, is judged by its last seven occurrences. A few holidays
   * do not make it closed, but a new closing day does after four.
   */
  private static final int ROUNDS = 7;

  /** A table that falls empty in one period of ten is simply sparse. */
  private static final double SPARSE = 0.1;

  private final Period period;
  private final List<Map<Integer, Recent>> byPlace;
  private final Recent stops;
  private final Set<Long> empty = new HashSet<>();

  public Closures(Period period) {
    this.period = period;
    this.byPlace =
        period.cycles().stream().<Map<Integer, Recent>>map(length -> new HashMap<>()).toList();
    this.stops = new Recent(period.memory());
  }

  /**
   * Whether that place of a cycle has mostly been empty. The longest cycle that has come round
   * decides.
   */
  public boolean isClosed(long number) {
    for (int cycle = byPlace.size() - 1; cycle >= 0; cycle--) {
      if (at(cycle, number).size() > 0) {
        return at(cycle, number).median() >= 0.5;
      }
    }
    return false;
  }

  /** Whether it often falls empty when it is not closed. */
  public boolean isSparse() {
    double stopped = IntStream.range(0, stops.size()).mapToDouble(stops::back).sum();
    return stopped > 2 && stopped >= SPARSE * stops.size();
  }

  /** Whether it is often empty, or was so on this date or this weekday a year ago. */
  public boolean mayBeEmpty(long number) {
    LocalDateTime start = period.start(number);
    return isSparse()
        || empty.contains(period.numberOf(start.minusYears(1)))
        || empty.contains(period.numberOf(start.minusWeeks(52)));
  }

  public void learn(long number, boolean isEmpty) {
    if (!isClosed(number)) {
      stops.add(isEmpty && !empty.contains(number - 1) ? 1 : 0);
    }
    if (isEmpty) {
      empty.add(number);
    }
    IntStream.range(0, byPlace.size()).forEach(cycle -> at(cycle, number).add(isEmpty ? 1 : 0));
  }

  private Recent at(int cycle, long number) {
    return byPlace
        .get(cycle)
        .computeIfAbsent(
            Math.floorMod(number, period.cycles().get(cycle)), place -> new Recent(ROUNDS));
  }
}
