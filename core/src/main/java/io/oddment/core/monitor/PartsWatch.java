package io.oddment.core.monitor;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Sensitivity;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Watches how a column's values divide into parts: categories, patterns or cases.
 *
 * <p>A regular part, one that most recent periods have, is judged as a share with a past of its
 * own. Any other part has too little past for that, and is called a visitor. Its share is compared
 * with the largest share that a visitor routinely takes. A part that was never seen before is also
 * a newcomer, and the total share of the newcomers is compared with their routine total. In a
 * closed set of values that total has always been 0.
 */
final class PartsWatch implements Watch {
  private final Metric metric;
  private final Memory memory;
  private final NavigableSet<Long> norms = new TreeSet<>();

  /** The periods in which each part was there, with its share. */
  private final Map<String, Past> sightings = new HashMap<>();

  private final NavigableMap<String, ShareWatch> regulars = new TreeMap<>();

  /** The largest share of a part that was not regular. */
  private final Newcomers visitors;

  /** The share of all the parts that had not been seen before. */
  private final Newcomers newcomers;

  private int keptSightings;

  PartsWatch(Metric metric, Memory memory) {
    this.metric = metric;
    this.memory = memory;
    this.visitors = new Newcomers(memory);
    this.newcomers = new Newcomers(memory);
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    SortedMap<String, Double> shares = occasion.measures().details(metric);
    NavigableSet<String> parts = new TreeSet<>(regulars.keySet());
    parts.addAll(shares.keySet());
    double unseen = shareOfUnseen(shares, occasion, memory.span());
    for (String part : parts) {
      Measurement measurement =
          new Measurement(occasion.column(), metric, part, shares.getOrDefault(part, 0.0));
      if (isBefore(known(), occasion.anchor() - memory.sight())) {
        if (measurement.value() > 0) {
          out.add(Finding.unjudged(measurement));
        }
      } else if (isRegular(part, occasion)) {
        out.add(regulars.computeIfAbsent(part, this::watchOf).judge(measurement, occasion));
      } else if (measurement.value() > 0) {
        out.add(judgeVisitor(measurement, unseen, occasion));
      }
    }
  }

  @Override
  public void learn(Occasion occasion) {
    SortedMap<String, Double> shares = occasion.measures().details(metric);
    long sample = occasion.sampleOf(metric);
    double largest = 0;
    for (Map.Entry<String, Double> part : shares.entrySet()) {
      largest = isRegular(part.getKey(), occasion) ? largest : Math.max(largest, part.getValue());
    }
    double unseen = shareOfUnseen(shares, occasion, memory.sight());
    // Every part is new at first.
    boolean isStarting =
        known().end() - known().firstFrom(occasion.period() - memory.sight())
            < memory.majority() - 1;
    visitors.past().add(occasion, isStarting ? 0 : largest, sample);
    newcomers.past().add(occasion, isStarting ? 0 : unseen, sample);
    regulars.forEach((part, watch) -> watch.learn(shares.getOrDefault(part, 0.0), occasion));
    shares.forEach(
        (part, share) -> {
          if (share > 0) {
            sightings
                .computeIfAbsent(part, unused -> new Past(memory))
                .add(occasion, share, sample);
          }
        });
    prepareFor(occasion.anchoredAt(occasion.period() + 1), shares.keySet());
  }

  @Override
  public void startNorm(long period) {
    norms.add(period);
  }

  /** Keeps a watch for each regular part, and forgets the parts too old to bear on a verdict. */
  private void prepareFor(Occasion next, Set<String> latest) {
    regulars.keySet().removeIf(part -> !isRegular(part, next));
    for (String part : latest) {
      if (!regulars.containsKey(part) && isRegular(part, next)) {
        regulars.put(part, watchOf(part));
      }
    }
    if (sightings.size() > 2 * keptSightings) {
      long oldest = next.anchor() - memory.horizon();
      sightings
          .values()
          .removeIf(seen -> isBefore(seen.track(), oldest) && isBefore(seen.holidays(), oldest));
      keptSightings = sightings.size();
    }
  }

  /** Judges a part that is not regular. {@code unseen} is the total share of the newcomers. */
  private Finding judgeVisitor(Measurement measurement, double unseen, Occasion occasion) {
    String part = requireNonNull(measurement.detail());
    Finding asVisitor = visitors.judge(measurement, measurement.value(), occasion);
    if (isUnseen(part, occasion, memory.span())) {
      Finding asNewcomer = newcomers.judge(measurement, unseen, occasion);
      return asNewcomer.score() > asVisitor.score() ? asNewcomer : asVisitor;
    } else if (asVisitor.score() > Sensitivity.HIGH.bar()) {
      Finding asItself = watchOf(part).judge(measurement, occasion);
      return asItself.score() < asVisitor.score() ? asItself : asVisitor;
    }
    return asVisitor;
  }

  private Track known() {
    return visitors.past().track();
  }

  /**
   * Whether a part was in most of the periods that led up to its last sighting. A part that has
   * gone stays regular for {@link Memory#PATIENCE} periods, so that its absence stays flagged.
   */
  private boolean isRegular(String part, Occasion occasion) {
    Past past = sightings.get(part);
    if (past == null || past.track().end() == past.track().start()) {
      return false;
    }
    Track seen = past.track();
    long last = seen.period(seen.end() - 1);
    long oldest =
        Math.max(
            occasion.anchor() - memory.sight(),
            norms.isEmpty() ? Long.MIN_VALUE / 2 : norms.last());
    int end = known().firstFrom(last + 1);
    if (last < oldest
        || (end < known().end() && occasion.anchor() - known().period(end) >= Memory.PATIENCE)) {
      return false;
    }
    int from = Math.max(end - memory.level(), known().firstFrom(oldest));
    return 2 * (seen.end() - seen.firstFrom(known().period(from))) > end - from;
  }

  /**
   * Whether a part counts as new: it was not seen in the given number of periods, or it has come in
   * every period since its first sighting in them and is not yet regular.
   */
  private boolean isUnseen(String part, Occasion occasion, int periods) {
    Past past = sightings.get(part);
    if (past == null) {
      return true;
    }
    long oldest = occasion.anchor() - periods;
    Track seen = past.track();
    int first = seen.firstFrom(oldest);
    boolean hasJustCome =
        first == seen.end()
            || known().end() - known().firstFrom(seen.period(first)) == seen.end() - first;
    return hasJustCome && isBefore(past.holidays(), oldest) && !isRegular(part, occasion);
  }

  private double shareOfUnseen(Map<String, Double> shares, Occasion occasion, int periods) {
    double total = 0;
    for (Map.Entry<String, Double> part : shares.entrySet()) {
      total += isUnseen(part.getKey(), occasion, periods) ? part.getValue() : 0;
    }
    return Math.min(1, total);
  }

  /** A new watch for a part, whose past has a share of 0 for each known period without the part. */
  private ShareWatch watchOf(String part) {
    Past past = new Past(memory, norms);
    Past seen = requireNonNull(sightings.get(part));
    fill(past.track(), visitors.past().track(), seen.track());
    fill(past.holidays(), visitors.past().holidays(), seen.holidays());
    return new ShareWatch(metric, past);
  }

  private static void fill(Track track, Track known, Track seen) {
    for (int i = known.start(); i < known.end(); i++) {
      int index = seen.indexOf(known.period(i));
      track.add(
          known.period(i),
          index == Track.ABSENT ? 0 : seen.value(index),
          (long) known.samples(i, i + 1));
    }
  }

  private static boolean isBefore(Track track, long period) {
    return track.firstFrom(period) == track.end();
  }
}
