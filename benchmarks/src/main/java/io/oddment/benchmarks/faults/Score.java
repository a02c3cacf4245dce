package io.oddment.benchmarks.faults;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How the alarms of a table's trials line up with their faults. An alarm is a flag that the
 * previous day lacked, so a flag that is always up finds nothing. The tables have no labels, so an
 * alarm for a real incident counts against the quiet days.
 */
final class Score {
  private final Tally grossFound = new Tally();
  private final Tally columnNamed = new Tally();
  private final Tally subtleFound = new Tally();
  private final Tally quietDays = new Tally();
  private final Map<Fault, Tally> foundByFault = new EnumMap<>(Fault.class);

  void add(Trial trial, Map<LocalDate, Set<String>> flagsByDay) {
    Set<String> previousFlags = Set.of();
    for (LocalDate date : trial.scoredDays()) {
      Set<String> flags = flagsByDay.getOrDefault(date, Set.of());
      Set<String> alarms = new HashSet<>(flags);
      alarms.removeAll(previousFlags);
      Trial.Planted planted = trial.faults().get(date);
      if (planted == null) {
        quietDays.add(alarms.isEmpty());
      } else {
        addFault(planted, alarms);
      }
      previousFlags = flags;
    }
  }

  private void addFault(Trial.Planted planted, Set<String> alarms) {
    boolean found = !alarms.isEmpty();
    foundByFault.computeIfAbsent(planted.fault(), unused -> new Tally()).add(found);
    if (planted.fault().severity() == Fault.Severity.GROSS) {
      grossFound.add(found);
      planted
          .spoiled()
          .column()
          .ifPresent(column -> columnNamed.add(alarms.contains(column.name())));
    } else {
      subtleFound.add(found);
    }
  }

  String summary() {
    return "gross found %s, right column %s, subtle found %s, quiet days %s; missed: %s"
        .formatted(
            grossFound.share(),
            columnNamed.share(),
            subtleFound.share(),
            quietDays.share(),
            missedFaults());
  }

  private String missedFaults() {
    String missed =
        foundByFault.entrySet().stream()
            .filter(entry -> entry.getValue().misses > 0)
            .sorted(Map.Entry.comparingByValue(comparingInt(tally -> -tally.misses)))
            .map(
                entry ->
                    entry.getKey().label()
                        + " "
                        + entry.getValue().misses
                        + "/"
                        + entry.getValue().tries)
            .collect(joining(", "));
    return missed.isEmpty() ? "none" : missed;
  }

  private static final class Tally {
    private int tries;
    private int misses;

    void add(boolean success) {
      tries++;
      if (!success) {
        misses++;
      }
    }

    String share() {
      return tries == 0 ? "n/a" : String.format(Locale.ROOT, "%.3f", 1 - (double) misses / tries);
    }
  }
}
