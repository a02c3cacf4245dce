package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Watches a fingerprint for a break: a repeat of a hash that should change with each load, or a
 * change of one that should stay the same.
 */
final class HashWatch implements Watch {
  /**
   * Breaks are routine, and pass, once they come in more than one of this many loads. Rarer ones
   * are flagged, since a hash is seldom equal by chance.
   */
  private static final int ROUTINE = 12;

  private final Metric metric;
  private final Past past;

  /** 1 for each period that was a break, and else 0. */
  private final Past breaks;

  HashWatch(Metric metric, Memory memory) {
    this.metric = metric;
    this.past = new Past(memory);
    this.breaks = new Past(memory);
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    Measurement measurement = occasion.measurement(metric, null);
    if (!breaks.isLongEnough(occasion, breaks.track().end())) {
      out.add(Finding.unjudged(measurement));
    } else if (isBreak(occasion)
        && !occasion.isHoliday()
        && Rule.evidence(breaks, occasion, false, breaks.memory().errors() / ROUTINE) > 0
        && !isWeekly(occasion)
        && !couldBeChance(occasion)) {
      out.add(
          Finding.certain(measurement, Double.NaN, occasion.says(measurement, Double.NaN) + "."));
    } else {
      out.add(Finding.excused(measurement));
    }
  }

  @Override
  public void learn(Occasion occasion) {
    if (past.track().firstFrom(occasion.period() - past.memory().sight()) < past.track().end()) {
      breaks.add(occasion, isBreak(occasion) ? 1 : 0, 1);
    }
    past.track().add(occasion.period(), occasion.measures().get(metric), 1);
  }

  @Override
  public void startNorm(long period) {
    breaks.startNorm(period);
  }

  /**
   * A changing hash breaks if it equals the last one. A steady hash breaks until its value has come
   * often enough to be a usual one.
   */
  private boolean isBreak(Occasion occasion) {
    Track track = past.track();
    double hash = occasion.measures().get(metric);
    int from = track.firstFrom(occasion.anchor() - past.memory().sight());
    if (from == track.end()) {
      return false;
    }
    if (metric.traits().scale() == Metric.Scale.CHANGING_HASH) {
      return track.value(track.end() - 1) == hash;
    }
    long times = IntStream.range(from, track.end()).filter(i -> track.value(i) == hash).count();
    return times < Math.min(past.memory().majority(), (track.end() - from + 1) / 2);
  }

  /**
   * Whether breaks recur at this place of the longest cycle, such as every Sunday: there was one in
   * each of the last two rounds, and a period without a break has followed each.
   */
  private boolean isWeekly(Occasion occasion) {
    Track track = breaks.track();
    int cycle = breaks.memory().cycles().get(breaks.memory().cycles().size() - 1);
    return IntStream.of(1, 2)
        .map(rounds -> track.indexOf(occasion.period() - (long) rounds * cycle))
        .allMatch(
            i ->
                i != Track.ABSENT
                    && track.value(i) == 1
                    && IntStream.range(i, track.end()).anyMatch(j -> track.value(j) == 0));
  }

  /**
   * Whether a changing hash has returned to an earlier value after other values. The table's
   * contents are then so simple that two loads in a row may be equal by chance.
   */
  private boolean couldBeChance(Occasion occasion) {
    Track track = past.track();
    int from = past.firstInSpan(occasion);
    Set<Double> seen = new HashSet<>();
    return metric.traits().scale() == Metric.Scale.CHANGING_HASH
        && IntStream.range(from, track.end())
            .anyMatch(i -> !seen.add(track.value(i)) && track.value(i) != track.value(i - 1));
  }
}
