package io.oddment.core.monitor;

import static java.util.stream.Collectors.toSet;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Period;
import io.oddment.core.stats.Recent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The past of the contents of one column. */
final class ColumnWatch {
  private final String name;
  private final Period period;
  private final Map<Measures.Key, Track> tracks = new TreeMap<>();

  /**
   * For each share metric, the history of the largest share in a period taken by a category,
   * pattern or letter case that is usually absent.
   */
  private final Map<Metric, Errors> newcomers = new EnumMap<>(Metric.class);

  private final Recent counts;
  private final Recent spreads;
  private final Recent ranges;

  ColumnWatch(String name, Period period) {
    this.name = name;
    this.period = period;
    this.counts = new Recent(4 * period.levelPeriods());
    this.spreads = new Recent(period.memory());
    this.ranges = new Recent(period.memory());
  }

  /**
   * Judges a period and learns from it.
   *
   * @param loadIsOff whether the period as a whole is flagged, which explains its counts of values
   */
  void judge(
      Measures measures, double rows, boolean loadIsOff, Verdicts verdicts, List<Finding> out) {
    double values = Math.max(1, rows * (1 - measures.get(Metric.NULL_RATE)));
    double rangeNow = Scores.squarable(measures.get(Metric.MAX) - measures.get(Metric.MIN));
    Floors floors =
        new Floors(
            values,
            Math.max(0, spreads.max()),
            Math.max(0, ranges.max()),
            rangeNow,
            verdicts.budget().deviations());
    double fewer = counts.size() == 0 ? 1 : Math.max(1, Math.sqrt(counts.median() / values));
    Map<Measures.Key, Double> all = withVanished(measures);
    int first = out.size();
    Map<Metric, Double> arrivals = new EnumMap<>(Metric.class);
    all.forEach(
        (key, value) -> {
          Metric metric = key.metric();
          Track track = tracks.get(key);
          boolean isNewcomer =
              metric.scale == Metric.Scale.SHARE && (track == null || track.level() == 0);
          if (metric.scale == Metric.Scale.SHARE) {
            arrivals.merge(metric, isNewcomer ? value : 0, Math::max);
          }
          Track.Outlook outlook = outlookOf(key, track, verdicts.period());
          boolean followsLoad = metric == Metric.DISTINCT_COUNT || metric == Metric.DUPLICATE_RATE;
          if (metric == Metric.PRESENT || (value == 0 && isNewcomer)) {
            return;
          }
          if (outlook == null || (loadIsOff && followsLoad)) {
            out.add(Finding.unjudged(name, key, value));
          } else {
            double sample = sampleOf(metric, measures, rows, values);
            Floors own =
                sample == values
                    ? floors
                    : new Floors(
                        sample, floors.spread(), floors.range(), rangeNow, floors.deviations());
            out.add(
                verdicts.of(
                    name,
                    key,
                    value,
                    outlook,
                    own.of(metric, outlook, value),
                    metric == Metric.NULL_RATE ? 1 : fewer));
          }
        });
    Set<Measures.Key> off =
        out.subList(first, out.size()).stream()
            .filter(finding -> finding.score() > 1)
            .map(finding -> new Measures.Key(finding.metric(), finding.detail()))
            .collect(toSet());
    learn(verdicts.period(), all, arrivals, off, loadIsOff);
    counts.add(values);
    if (off.isEmpty() && !Double.isNaN(rangeNow)) {
      spreads.add(Scores.squarable(measures.get(Metric.P95) - measures.get(Metric.P05)));
      ranges.add(rangeNow);
    }
  }

  /** How many values a metric rests on. */
  private static double sampleOf(Metric metric, Measures measures, double rows, double values) {
    return Math.max(
        1,
        switch (metric) {
          case NULL_RATE -> rows;
          case MAGNITUDE -> values * (1 - measures.get(Metric.ZERO_RATE));
          case DUPLICATE_RATE -> measures.get(Metric.DISTINCT_COUNT);
          default -> values;
        });
  }

  /** Where the shares of a kind are known, one that is absent is 0. */
  private Map<Measures.Key, Double> withVanished(Measures measures) {
    Map<Measures.Key, Double> all = new TreeMap<>(measures.all());
    Set<Metric> known = all.keySet().stream().map(Measures.Key::metric).collect(toSet());
    tracks.keySet().stream()
        .filter(key -> key.metric().scale == Metric.Scale.SHARE && known.contains(key.metric()))
        .forEach(key -> all.putIfAbsent(key, 0.0));
    return all;
  }

  /**
   * The outlook of a metric. For a share, it is widened by the share that usually absent values
   * routinely take. Null if the past is too short.
   */
  private Track.@Nullable Outlook outlookOf(Measures.Key key, @Nullable Track track, long number) {
    Track.Outlook own = track == null ? null : track.outlook(number);
    Errors kind = newcomers.get(key.metric());
    if (kind == null) {
      return own;
    }
    if (own == null) {
      boolean isJudged = kind.count() >= 2 * period.levelPeriods();
      double level = track == null ? 0 : track.level();
      return isJudged ? new Track.Outlook(level, 0, level, 0, kind.reach(1), kind, false) : null;
    }
    return own.widenedTo(kind.reach(1));
  }

  private void learn(
      long number,
      Map<Measures.Key, Double> all,
      Map<Metric, Double> arrivals,
      Set<Measures.Key> off,
      boolean loadIsOff) {
    boolean isFaulty = loadIsOff || !off.isEmpty();
    all.forEach(
        (key, value) -> {
          if (key.metric() != Metric.PRESENT) {
            Track track = tracks.computeIfAbsent(key, unused -> newTrack(key, number));
            // A fault moves a column's other metrics too, even those that it does not push past
            // their limit.
            track.learn(number, Verdicts.toScale(key.metric().scale, value), isFaulty);
            if (key.metric().scale == Metric.Scale.SHARE && track.isAllZero()) {
              tracks.remove(key);
            }
          }
        });
    arrivals.forEach(
        (metric, share) -> {
          if (newcomers.containsKey(metric)) {
            newcomers.get(metric).add(share, isFaulty);
          } else {
            newcomers.put(metric, new Errors(period.memory()));
          }
        });
  }

  /** A share that appears later was 0 until then. */
  private Track newTrack(Measures.Key key, long number) {
    Track track = new Track(period);
    Errors kind = newcomers.get(key.metric());
    for (int back = kind == null ? 0 : Math.min(kind.count() + 1, period.levelPeriods());
        back > 0;
        back--) {
      track.learn(number - back, 0, false);
    }
    return track;
  }
}
