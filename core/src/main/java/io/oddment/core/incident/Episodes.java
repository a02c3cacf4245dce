package io.oddment.core.incident;

import static java.util.stream.Collectors.groupingBy;

import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Joins the spells of a table into episodes. Spells that start in one period are one fault. A spell
 * that starts later is a new fault, so that a known fault cannot hide it. There are two exceptions:
 * a spell at the {@link Place} of a fault that is going on, and a borderline one that may be a side
 * effect of such a fault.
 */
public final class Episodes {
  private final List<List<Spell>> episodes = new ArrayList<>();
  private final Map<Place, Fault> goingOn = new HashMap<>();

  /** The number of an episode, and the period in which its spells at one {@link Place} end. */
  private record Fault(int episode, long end) {}

  private Episodes() {}

  /** The episodes that the spells make up, in order of their first period. */
  public static List<Episode> of(List<Spell> spells) {
    Episodes joined = new Episodes();
    spells.stream()
        .collect(groupingBy(spell -> spell.first().period(), TreeMap::new, Collectors.toList()))
        .forEach(joined::start);
    return joined.episodes.stream().map(Episode::new).toList();
  }

  private void start(long period, List<Spell> spells) {
    goingOn.values().removeIf(fault -> fault.end() < period);
    List<Flag> newcomers =
        spells.stream()
            .map(Spell::first)
            .filter(flag -> !goingOn.containsKey(flag.place()))
            .toList();
    OptionalInt host = newcomers.stream().mapToInt(this::hostOf).max();
    if (host.orElse(-1) == episodes.size()) {
      episodes.add(new ArrayList<>());
    }
    for (Spell spell : spells) {
      Fault before = goingOn.get(spell.first().place());
      Fault fault =
          before == null
              ? new Fault(host.orElseThrow(), spell.end())
              : new Fault(before.episode(), Math.max(before.end(), spell.end()));
      episodes.get(fault.episode()).add(spell);
      goingOn.put(spell.first().place(), fault);
    }
  }

  /** The episode of which a flag is a side effect, or else the number of a new one. */
  private int hostOf(Flag flag) {
    return flag.isClear()
        ? episodes.size()
        : goingOn.entrySet().stream()
            .filter(entry -> mayMove(entry.getKey(), flag))
            .mapToInt(entry -> entry.getValue().episode())
            .min()
            .orElse(episodes.size());
  }

  /**
   * Whether a flag may be a side effect of a fault in its segment. A fault in the table's own
   * metrics may move the content metrics of every column, and a fault in a column those of that
   * column. Either may move the metrics of whole rows.
   */
  private static boolean mayMove(Place fault, Flag flag) {
    Traits traits = flag.metric().traits();
    boolean isReached =
        fault.column() == null || fault.column().equals(flag.measurement().column());
    return Objects.equals(fault.segment(), flag.segment())
        && (traits.isOfWholeRows() || (isReached && traits.kind() == Metric.Kind.CONTENT));
  }
}
