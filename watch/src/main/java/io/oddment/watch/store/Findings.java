package io.oddment.watch.store;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What a run has found in some tables, to be saved in one step.
 *
 * @param incidents those that have changed, and new ones, whose number is {@link #UNNUMBERED}
 * @param history new incidents that ended before anyone watched, which no alert will name
 * @param judgedFrom for each table that was judged again, the first period of that
 * @param checksRun the run of {@code checks} that holds the verdicts, if there are any
 */
public record Findings(
    List<TableState> tables,
    List<Incident> incidents,
    Set<Incident> history,
    Map<String, LocalDateTime> judgedFrom,
    OptionalLong checksRun) {
  public static final long UNNUMBERED = 0;

  void applyTo(Ledger ledger) {
    tables.forEach(table -> ledger.tables.put(table.name(), table));
    for (Incident incident :
        incidents.stream()
            .sorted(Comparator.comparing(Incident::first).thenComparing(Incident::table))
            .toList()) {
      long id = incident.id() == UNNUMBERED ? ledger.incidents.size() + 1 : incident.id();
      ledger.incidents.put(id, incident.withId(id));
      if (history.contains(incident)) {
        ledger.tell(id, Ledger.Told.ENDED);
      }
    }
    if (!judgedFrom.isEmpty()) {
      ledger.voided.add(new Voided(1, ledger.checksRun, judgedFrom));
    }
    checksRun.ifPresent(
        run -> {
          // The runs between are those of processes that died, or that this one has overtaken.
          if (run > ledger.checksRun + 1) {
            ledger.voided.add(new Voided(ledger.checksRun + 1, run - 1, null));
          }
          ledger.checksRun = run;
        });
  }
}
