package io.oddment.core.monitor;

import io.oddment.core.Wording;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.stream.IntStream;

/**
 * Keeps the share that unexpected parts, such as new categories, took in each period, and judges
 * the next such part by those shares.
 */
final class Newcomers {
  private final Past past;

  Newcomers(Memory memory) {
    this.past = new Past(memory);
  }

  /** The past shares. There is one, perhaps 0, for every period in which parts were measured. */
  Past past() {
    return past;
  }

  /** Judges one part by a share, which may be that of several new parts together. */
  Finding judge(Measurement measurement, double share, Occasion occasion) {
    Track track = past.track();
    if (!past.isLongEnough(occasion, track.end())) {
      return Finding.unjudged(measurement);
    } else if (occasion.isHoliday()
        && past.namesakes(occasion).anyMatch(i -> 2 * past.holidays().value(i) >= share)) {
      return Finding.excused(measurement);
    }
    double margin = margin(measurement.metric(), share, occasion);
    double upper =
        Transform.ANGLE.undo(occasion.settings().bar() * margin) * measurement.value() / share;
    return occasion.finding(
        measurement,
        Transform.ANGLE.apply(share) / margin,
        new Finding.Band(0, 0, upper),
        () ->
            share > measurement.value()
                ? "usually 0%, and "
                    + Wording.estimateBeside(100 * share, 0)
                    + "% of its values are new"
                : "usually 0%");
  }

  private double margin(Metric metric, double share, Occasion occasion) {
    Track track = past.track();
    int end = track.end();
    int from = Math.max(past.firstInSpan(occasion), end - past.memory().errors());
    // Leave out the latest few periods with a share near this one or larger. They may be this
    // part's own first periods, which must not widen its limit.
    while (track.end() - end < past.memory().majority() - 1 && track.value(end - 1) > share / 2) {
      end--;
    }
    Tape angles = new Tape();
    angles.restartAt(from);
    IntStream.range(from, end).forEach(i -> angles.add(Transform.ANGLE.apply(track.value(i))));
    long sample = occasion.sampleOf(metric);
    double stretch = occasion.budget().stretch(end - from);
    Margins matter = ShareMargins.thatMatter(0, metric.traits());
    Routine routine = Routine.of(angles, from, end, stretch, matter, (one, other) -> false);
    Margins chance =
        ShareMargins.ofChance(
            0, ShareMargins.pooled(track, from, end, routine), sample, occasion.budget());
    boolean isClosed =
        metric.traits().leastChange() == 0
            && IntStream.range(from, end).allMatch(i -> track.value(i) == 0);
    return Math.max(
        stretch * past.widening(end, sample, occasion) * routine.above(),
        (isClosed ? chance : matter.atLeast(chance)).above());
  }
}
