package io.oddment.watch.incident;

import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Ending;
import io.oddment.core.monitor.Finding;
import io.oddment.core.profile.Metric;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.TableState;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The incident of a table that has gone. */
public final class MissingTable {
  public static final String REASON = "The table has gone.";

  private MissingTable() {}

  /** Opens one, or adds a period to the one that is open. Takes the table's incidents. */
  public static Incident incident(String table, Period period, long number, List<Standing> known) {
    Optional<Incident> open = live(known).findFirst();
    SortedSet<LocalDateTime> periods = new TreeSet<>(open.map(Incident::periods).orElse(List.of()));
    periods.add(period.start(number));
    return new Incident(
        open.map(Incident::id).orElse(Findings.UNNUMBERED),
        table,
        period,
        List.copyOf(periods),
        List.of(),
        new Incident.Lead(
            periods.first(), null, null, Metric.PRESENT.label(), null, Metric.Kind.SCHEMA, REASON),
        Ending.OPEN,
        Finding.CERTAIN,
        REASON,
        null,
        null);
  }

  /** What becomes of the incidents of a table that is there. */
  public static List<Incident> resolved(List<Standing> known) {
    return live(known).map(Incident::resolved).toList();
  }

  /** Whether a person has said that the table was meant to go, and it has not been back since. */
  public static boolean isAccepted(TableState table, List<Standing> known) {
    return table.status() == TableState.Status.GONE && live(known).findAny().isEmpty();
  }

  private static Stream<Incident> live(List<Standing> known) {
    return known.stream()
        .filter(Standing::isLive)
        .map(Standing::incident)
        .filter(Incident::isOfMissingTable);
  }
}
