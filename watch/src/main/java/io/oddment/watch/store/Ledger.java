package io.oddment.watch.store;

import static java.util.stream.Collectors.groupingBy;

import io.oddment.spark.function.QueryException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a store holds beside its verdicts. It is a copy, which {@link Store#update} saves. */
public final class Ledger {
  /** What the last alert said of an incident. */
  public enum Told {
    OPEN,
    ENDED
  }

  final Map<String, TableState> tables = new TreeMap<>();
  final NavigableMap<Long, Incident> incidents = new TreeMap<>();
  final List<Acknowledgement> acknowledgements = new ArrayList<>();
  final Map<Long, Told> told = new TreeMap<>();
  final List<Voided> voided = new ArrayList<>();

  /** How many times a run has saved its work, and that number at the last upkeep. */
  long commits;

  long tidiedAt;

  /** The last run of {@code checks} whose rows count. */
  long checksRun;

  /** Until then some process is sending an alert, and no other may. */
  @Nullable Instant sendingUntil;

  Ledger() {}

  /** In order of name. */
  public Collection<TableState> tables() {
    return Collections.unmodifiableCollection(tables.values());
  }

  public Optional<TableState> table(String name) {
    return Optional.ofNullable(tables.get(name));
  }

  /** In order of their numbers. */
  public List<Standing> incidents() {
    Map<Long, List<Acknowledgement>> said =
        acknowledgements.stream().collect(groupingBy(Acknowledgement::incident));
    return incidents.values().stream()
        .map(
            incident ->
                new Standing(
                    incident,
                    said.getOrDefault(incident.id(), List.of()),
                    table(incident.table())
                        .filter(table -> table.status() == TableState.Status.SKIPPED)
                        .isPresent()))
        .toList();
  }

  public Map<String, List<Standing>> incidentsByTable() {
    return incidents().stream().collect(groupingBy(each -> each.incident().table()));
  }

  public List<Acknowledgement> acknowledgements() {
    return Collections.unmodifiableList(acknowledgements);
  }

  /** Returns the incident as it then stands. */
  public Standing acknowledge(Acknowledgement said) {
    if (!incidents.containsKey(said.incident())) {
      throw new QueryException(
          "There is no incident "
              + said.incident()
              + (incidents.isEmpty()
                  ? ": the store has none."
                  : ". Give a number from 1 to "
                      + incidents.lastKey()
                      + ", as anomaly_incidents lists them."));
    }
    acknowledgements.add(said);
    return incidents().stream()
        .filter(each -> each.incident().id() == said.incident())
        .findFirst()
        .orElseThrow();
  }

  public Optional<Told> told(long incident) {
    return Optional.ofNullable(told.get(incident));
  }

  public void tell(long incident, Told what) {
    told.put(incident, what);
  }

  public boolean isSending(Instant now) {
    return sendingUntil != null && sendingUntil.isAfter(now);
  }

  /** Takes null when the sending has ended. */
  public void sendUntil(@Nullable Instant time) {
    sendingUntil = time;
  }
}
