package io.oddment.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** A table with faults planted in some of its days, and the days that count towards the score. */
record Trial(Table table, Map<LocalDate, Planted> faults, List<LocalDate> scoredDays) {
  /** Five weeks, so that the monitor has seen each weekday several times. */
  private static final int CLEAN_DAYS = 35;

  /** Each stretch of this many days gets one fault. */
  private static final int STRETCH_DAYS = 8;

  /** The end of a stretch is left alone, so that one fault's alarm cannot hide the next. */
  private static final int GAP_DAYS = 2;

  /** Each seed starts further down the list of faults, so that a short table meets them all. */
  private static final int FAULTS_SKIPPED_PER_SEED = 4;

  record Planted(Fault fault, Day.Spoiled spoiled) {}

  static Trial plant(Table clean, Fault.Severity severity, int seed) {
    Random random = new Random(seed);
    // The last day is left out, because the file may end part of the way through it.
    List<LocalDate> dates = List.copyOf(clean.days().headMap(clean.days().lastKey()).keySet());
    List<Fault> queue = new ArrayList<>(severity.faults());
    Collections.rotate(queue, -FAULTS_SKIPPED_PER_SEED * seed);

    Map<LocalDate, Planted> faults = new HashMap<>();
    for (int start = CLEAN_DAYS; start + STRETCH_DAYS < dates.size(); start += STRETCH_DAYS) {
      int index = start + random.nextInt(STRETCH_DAYS - GAP_DAYS);
      LocalDate date = dates.get(index);
      List<Line> lines = requireNonNull(clean.days().get(date));
      List<Line> previousLines = requireNonNull(clean.days().get(dates.get(index - 1)));
      firstThatApplies(queue, new Day(date, clean.columns(), lines, previousLines, random))
          .ifPresent(planted -> faults.put(date, planted));
      Collections.rotate(queue, -1);
    }

    SortedMap<LocalDate, List<Line>> days = new TreeMap<>(clean.days());
    faults.forEach((date, planted) -> days.put(date, planted.spoiled().lines()));
    return new Trial(
        new Table(clean.columns(), days), faults, dates.stream().skip(CLEAN_DAYS).toList());
  }

  private static Optional<Planted> firstThatApplies(List<Fault> faults, Day day) {
    for (Fault fault : faults) {
      Optional<Day.Spoiled> spoiled = fault.spoil(day);
      if (spoiled.isPresent()) {
        return Optional.of(new Planted(fault, spoiled.orElseThrow()));
      }
    }
    return Optional.empty();
  }
}
