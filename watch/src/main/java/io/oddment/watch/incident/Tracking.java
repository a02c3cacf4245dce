package io.oddment.watch.incident;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Ending;
import io.oddment.core.incident.Episode;
import io.oddment.core.incident.Episodes;
import io.oddment.core.incident.Flag;
import io.oddment.core.incident.Place;
import io.oddment.core.incident.Spell;
import io.oddment.core.profile.Measurement;
import io.oddment.watch.source.Source;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings the incidents of a table up to date with its flags. The flags are grouped afresh each
 * time, and a group keeps the number of the incident that was at the same place at the same time.
 */
public final class Tracking {
  /** A cause costs a query, and a first run may find years of old faults. The latest get one. */
  private static final int MOST_CAUSES = 10;

  private static final int MOST_NAMED_COLUMNS = 3;

  private final String table;
  private final Source source;
  private final Period period;
  private final List<Standing> known;
  private final boolean sameSegments;

  /** Takes whether the table is divided as it was when the known incidents were found. */
  public Tracking(String table, Source source, List<Standing> known, boolean sameSegments) {
    this.table = table;
    this.source = source;
    this.period = source.period();
    this.known = known;
    this.sameSegments = sameSegments;
  }

  /**
   * Takes all the spells from some period on, and returns the incidents that are new or changed.
   */
  public List<Incident> follow(List<Spell> spells, long from) {
    List<Incident> accepted = incidents(each -> each.state() == Standing.State.ACCEPTED);
    List<Spell> unaccepted =
        spells.stream()
            .flatMap(
                spell ->
                    spell
                        .without(
                            flag -> accepted.stream().anyMatch(incident -> holds(incident, flag)))
                        .stream())
            .toList();
    List<Incident> candidates = new ArrayList<>(incidents(Standing::isLive));
    candidates.addAll(
        incidents(
            each ->
                !each.isLive()
                    && each.state() != Standing.State.ACCEPTED
                    && period.numberOf(each.incident().last()) >= from));

    Map<Incident, List<Spell>> continued = new LinkedHashMap<>();
    List<Match> matches = new ArrayList<>();
    for (Episode episode : Episodes.of(unaccepted)) {
      List<Flag> flags = episode.flags();
      candidates.stream()
          .filter(incident -> flags.stream().anyMatch(flag -> holds(incident, flag)))
          .findFirst()
          .ifPresentOrElse(
              incident ->
                  continued
                      .computeIfAbsent(incident, unused -> new ArrayList<>())
                      .addAll(episode.spells()),
              () -> matches.add(new Match(null, episode)));
    }
    continued.forEach((incident, own) -> matches.add(new Match(incident, new Episode(own))));
    matches.sort(
        Comparator.comparing((Match match) -> match.episode().ending() != Ending.OPEN)
            .thenComparing(match -> -match.episode().lead().period()));

    Set<Long> troubled =
        spells.stream()
            .flatMap(spell -> spell.flags().stream())
            .map(Flag::period)
            .collect(toCollection(HashSet::new));
    known.forEach(
        each -> each.incident().periods().forEach(start -> troubled.add(period.numberOf(start))));
    List<Incident> changed = new ArrayList<>();
    for (int i = 0; i < matches.size(); i++) {
      changed.add(
          describe(matches.get(i), i < MOST_CAUSES ? new CauseFinder(source, troubled) : null));
    }
    // One that nothing is left of was reloaded, or its column is no longer watched.
    incidents(Standing::isLive).stream()
        .filter(incident -> !continued.containsKey(incident))
        .map(Incident::resolved)
        .forEach(changed::add);
    return changed;
  }

  /** An episode, and the incident that it carries on, if any. */
  private record Match(@Nullable Incident before, Episode episode) {}

  private List<Incident> incidents(Predicate<Standing> test) {
    return known.stream().filter(test).map(Standing::incident).toList();
  }

  /** It goes by times, since the incident may be of periods of another length. */
  private boolean holds(Incident incident, Flag flag) {
    Place place = flag.place();
    Period own = incident.period();
    return incident.reach().stream()
        .filter(
            reach ->
                reach.place().kind() == place.kind()
                    && Objects.equals(reach.place().column(), place.column()))
        .filter(reach -> !sameSegments || Objects.equals(reach.place().segment(), place.segment()))
        .anyMatch(
            reach ->
                reach.first().isBefore(period.start(flag.period() + 1))
                    && own.start(own.numberOf(reach.last()) + 1)
                        .isAfter(period.start(flag.period())));
  }

  private Incident describe(Match match, @Nullable CauseFinder causes) {
    Episode episode = match.episode();
    Incident before = match.before();
    List<Flag> flags = episode.flags();
    Flag flag = episode.lead();
    Measurement measurement = flag.measurement();
    Incident.Lead lead =
        new Incident.Lead(
            period.start(flag.period()),
            flag.segment(),
            measurement.column(),
            measurement.label(),
            measurement.shownDetail(),
            requireNonNull(flag.finding().kind()),
            requireNonNull(flag.finding().reason()));
    Incident.Cause cause =
        before != null && before.lead().equals(lead)
            ? before.cause()
            : causes == null ? null : causes.find(flag).orElse(null);
    return new Incident(
        before == null ? Findings.UNNUMBERED : before.id(),
        table,
        period,
        flags.stream().map(Flag::period).distinct().sorted().map(period::start).toList(),
        reachOf(flags),
        lead,
        episode.ending(),
        flags.stream().mapToDouble(Flag::strength).max().orElseThrow(),
        lead.reason() + othersThan(flag, flags),
        cause,
        new Suspects(source, flag).query(flags, cause));
  }

  private List<Incident.Reach> reachOf(List<Flag> flags) {
    List<Incident.Reach> reach = new ArrayList<>();
    flags.stream()
        .collect(groupingBy(Flag::place))
        .forEach(
            (place, own) -> {
              LongSummaryStatistics periods =
                  own.stream().mapToLong(Flag::period).summaryStatistics();
              reach.add(
                  new Incident.Reach(
                      place,
                      own.stream()
                          .map(flag -> flag.measurement().label())
                          .distinct()
                          .sorted()
                          .toList(),
                      period.start(periods.getMin()),
                      period.start(periods.getMax())));
            });
    reach.sort(Comparator.comparing(Incident.Reach::toString));
    return reach;
  }

  /** Such as " Also flagged: channel, price." */
  private static String othersThan(Flag lead, List<Flag> flags) {
    long segments = flags.stream().map(Flag::segment).distinct().count();
    List<String> columns =
        flags.stream()
            .map(flag -> flag.measurement().column())
            .filter(column -> column != null && !column.equals(lead.measurement().column()))
            .distinct()
            .sorted()
            .toList();
    String named =
        String.join(", ", columns.subList(0, Math.min(MOST_NAMED_COLUMNS, columns.size())));
    int unnamed = columns.size() - MOST_NAMED_COLUMNS;
    return (segments > 1
            ? " That is where " + lead.segment() + ", one of " + segments + " flagged segments."
            : "")
        + (columns.isEmpty()
            ? ""
            : " Also flagged: " + named + (unnamed > 0 ? " and " + unnamed + " more" : "") + ".");
  }
}
