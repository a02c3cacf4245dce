package io.oddment.core.incident;

import static java.util.Objects.requireNonNull;

import io.oddment.core.monitor.Finding;
import io.oddment.core.monitor.Memory;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.core.stats.Ranks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Follows the flagged metrics of one segment from period to period. */
public final class Spells {
  /**
   * A metric that passes but is not back at its earlier values has settled after this many such
   * periods in a row. One is too few, since it may be flagged again on another weekday.
   */
  private static final int PASSES_TO_SETTLE = 3;

  /** The usual value is the median of this many cycles, so that two outvote an earlier fault. */
  private static final int CYCLES_BACK = 3;

  private final MonitorSettings settings;
  private final @Nullable String segment;
  private final LongFunction<Optional<Observed>> past;
  private final Map<Key, Running> running = new LinkedHashMap<>();
  private final List<Spell> ended = new ArrayList<>();

  /**
   * Identifies the metric of a spell. The metric {@code present} has the column's type as its
   * detail, which is left out so that a change of type stays in the same spell.
   */
  private record Key(@Nullable String column, Metric metric, @Nullable String detail) {
    static Key of(Measurement measurement) {
      boolean isSchema = measurement.metric().traits().scale() == Metric.Scale.SCHEMA;
      return new Key(
          measurement.column(), measurement.metric(), isSchema ? null : measurement.detail());
    }

    /** The column's type, as a set of one; empty if the column is not there. */
    Set<String> typeIn(Observed observed) {
      Measures measures = observed.columns().get(column);
      return measures == null ? Set.of() : measures.details(metric).keySet();
    }

    /**
     * The metric's value; NaN if it was not measured. A part, such as a category, that a measured
     * column lacks has a share of 0.
     */
    double valueIn(Observed observed) {
      Measures measures = column == null ? observed.table() : observed.columns().get(column);
      if (measures == null || !measures.has(metric)) {
        return Double.NaN;
      }
      double value = measures.get(metric, detail);
      return Double.isNaN(value) && metric.traits().scale() == Metric.Scale.PARTS ? 0 : value;
    }
  }

  private static final class Running {
    final List<Flag> flags = new ArrayList<>();
    int passes;

    Flag last() {
      return flags.get(flags.size() - 1);
    }
  }

  /** Takes a function that gives the measures of an earlier period, if they are known. */
  public Spells(
      MonitorSettings settings, @Nullable String segment, LongFunction<Optional<Observed>> past) {
    this.settings = settings;
    this.segment = segment;
    this.past = past;
  }

  /** Takes the next period. */
  public void add(long period, Observed observed, List<Finding> findings) {
    Map<Key, Finding> passed = new HashMap<>();
    for (Finding finding : findings) {
      if (finding.reason() != null) {
        Running spell =
            running.computeIfAbsent(Key.of(finding.measurement()), unused -> new Running());
        spell.flags.add(new Flag(segment, period, finding, finding.strength(settings)));
        spell.passes = 0;
      } else if (!running.isEmpty()) {
        passed.put(Key.of(finding.measurement()), finding);
      }
    }
    for (Key key : List.copyOf(running.keySet())) {
      Running spell = requireNonNull(running.get(key));
      Ending ending =
          spell.last().period() == period
              ? Ending.OPEN
              : endingOf(key, spell, period, observed, passed.get(key));
      if (ending != Ending.OPEN) {
        running.remove(key);
        ended.add(new Spell(spell.flags, period, ending));
      }
    }
  }

  /** All the spells so far: those that have ended, and then the open ones. */
  public List<Spell> all() {
    List<Spell> all = new ArrayList<>(ended);
    running.values().forEach(spell -> all.add(new Spell(spell.flags, Long.MAX_VALUE, Ending.OPEN)));
    return all;
  }

  /**
   * What becomes of a spell in a period that did not flag its metric. The verdict is null if the
   * metric has no finding in that period.
   */
  private Ending endingOf(
      Key key, Running spell, long period, Observed observed, @Nullable Finding verdict) {
    boolean hasLimits = verdict != null && !Double.isNaN(verdict.band().expected());
    boolean isHoliday = settings.holidayOf(period) != null;
    if (observed.rows() == 0 || (isHoliday && !hasLimits)) {
      // An empty period, or a holiday without limits, could not have shown the fault, so the spell
      // stays open until PATIENCE periods after its last flag. Once the monitor has stopped
      // flagging a long silence, count from the first flag, as the monitor did.
      boolean isSilenceExcused = verdict != null && !hasLimits && !isHoliday;
      Flag from = isSilenceExcused ? spell.flags.get(0) : spell.last();
      return period - from.period() >= Memory.PATIENCE ? Ending.SETTLED : Ending.OPEN;
    } else if (isBack(key, spell, period, observed)) {
      return Ending.RESOLVED;
    }
    return ++spell.passes < PASSES_TO_SETTLE ? Ending.OPEN : Ending.SETTLED;
  }

  /** Whether a value that passes is nearer to what it used to be than to the fault. */
  private boolean isBack(Key key, Running spell, long period, Observed observed) {
    double value = key.valueIn(observed);
    double flagged = spell.last().measurement().value();
    double expected = spell.last().finding().band().expected();
    double usual = usualValue(key, spell.flags.get(0), period);
    return switch (key.metric().traits().scale()) {
      case SCHEMA ->
          lastLoadBefore(spell.flags.get(0).period())
              .map(key::typeIn)
              .equals(Optional.of(key.typeIn(observed)));
      case CHANGING_HASH -> true;
      case STEADY_HASH -> value != flagged;
      case ARRIVALS, FACTOR -> !isHalfwayTo(Math.log(flagged / expected), Math.log(value / usual));
      default -> !isHalfwayTo(flagged - expected, value - usual);
    };
  }

  private Optional<Observed> lastLoadBefore(long period) {
    return LongStream.rangeClosed(1, Memory.of(settings.period(), false).sight())
        .mapToObj(back -> past.apply(period - back))
        .flatMap(Optional::stream)
        .filter(observed -> observed.rows() > 0)
        .findFirst();
  }

  /**
   * Whether a value departs from the usual one by more than half as much as the fault did, in the
   * same direction. False if either is NaN, as when the metric is no longer measured.
   */
  private static boolean isHalfwayTo(double departureOfFault, double departure) {
    return departure / departureOfFault > 0.5;
  }

  /** What the metric was before the spell, at this period's place in the week or the year. */
  private double usualValue(Key key, Flag first, long period) {
    List<Integer> cycles = Memory.of(settings.period(), false).cycles();
    int cycle = cycles.get(cycles.size() - 1);
    long latest = period - cycle * ((period - first.period()) / cycle + 1);
    double[] values =
        IntStream.range(0, CYCLES_BACK)
            .mapToObj(back -> past.apply(latest - (long) back * cycle))
            .flatMap(Optional::stream)
            .mapToDouble(key::valueIn)
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return values.length == 0
        ? first.finding().band().expected()
        : Ranks.median(values, 0, values.length);
  }
}
