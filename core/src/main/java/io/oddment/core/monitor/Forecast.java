package io.oddment.core.monitor;

import java.util.NavigableSet;
import java.util.stream.Stream;

/**
 * Predicts a metric from its track, on one scale, by each of a few methods, which are called ways.
 * It keeps the errors of each way.
 *
 * <p>The plain way takes the median of the latest values. Each cycle, such as the week, has a way
 * too. For each of the last few rounds of the cycle, that way takes the value at the same place and
 * adds the median change in level since that round. It predicts the median of the results. The
 * medians make every way ignore a short fault, and follow a change that lasts.
 */
final class Forecast {
  /** The number of the way that follows no cycle. The cycles' ways are numbered from 1. */
  static final int PLAIN = 0;

  /** A median of this many rounds outvotes a holiday and a fault. */
  private static final int ROUNDS = 5;

  private final Track track;
  private final Memory memory;
  private final Transform transform;
  private final NavigableSet<Long> norms;
  private final Tape scaled = new Tape();
  private final Tape[] errors;

  /** For each cycle and value, the index of the latest earlier value at the same place. */
  private final Tape[] forerunners;

  private final double[] changes;
  private final int[] cursors;
  private final double[] byRound = new double[ROUNDS];

  /** Takes the periods at which a new norm starts. The caller may add to that set later. */
  Forecast(Track track, Memory memory, Transform transform, NavigableSet<Long> norms) {
    this.track = track;
    this.memory = memory;
    this.transform = transform;
    this.norms = norms;
    this.errors = Stream.generate(Tape::new).limit(ways()).toArray(Tape[]::new);
    this.forerunners = Stream.generate(Tape::new).limit(ways() - 1L).toArray(Tape[]::new);
    this.changes = new double[memory.level()];
    this.cursors = new int[memory.level()];
  }

  int ways() {
    return 1 + memory.cycles().size();
  }

  /** The length of a way's cycle. */
  int cycle(int way) {
    return way == PLAIN ? 0 : memory.cycles().get(way - 1);
  }

  /**
   * What a way expects of a period; NaN if it cannot say.
   *
   * @param end the index before which values count
   * @param anchor the period from which it looks back
   */
  double expected(int way, int end, long period, long anchor) {
    catchUp();
    int oldest = track.firstFrom(anchor - memory.sight());
    Long norm = norms.isEmpty() ? null : norms.floor(period);
    int from =
        Math.max(
            end - memory.level(), norm == null ? oldest : Math.max(oldest, track.firstFrom(norm)));
    if (from >= end) {
      return Double.NaN;
    }
    return way == PLAIN ? level(from, end) : byCycle(way, oldest, from, end, period);
  }

  /** How far a value was from what a way expected; NaN if it could not say. */
  double error(int way, int index) {
    double expected = expected(way, index, track.period(index), track.period(index));
    return scaled.get(index) - expected;
  }

  /** A way's errors for the values between two indexes. Each is worked out once, and cached. */
  Tape errors(int way, int from, int to) {
    Tape known = errors[way];
    if (from < known.start()) {
      known.restartAt(from);
    }
    known.dropBefore(from);
    while (known.end() < to) {
      known.add(error(way, known.end()));
    }
    return known;
  }

  private double level(int from, int end) {
    for (int i = from; i < end; i++) {
      changes[i - from] = scaled.get(i);
    }
    return Medians.ofFew(changes, end - from);
  }

  private double byCycle(int way, int oldest, int from, int end, long period) {
    Tape before = forerunners[way - 1];
    int own = forerunner(way, period, end, oldest);
    for (int i = from; i < end; i++) {
      cursors[i - from] = i;
    }
    int rounds = 0;
    for (; rounds < ROUNDS && own >= oldest; own = (int) before.get(own)) {
      int count = 0;
      for (int i = from; i < end; i++) {
        int earlier =
            cursors[i - from] < oldest ? Track.ABSENT : (int) before.get(cursors[i - from]);
        cursors[i - from] = earlier;
        if (earlier >= oldest) {
          changes[count++] = scaled.get(i) - scaled.get(earlier);
        }
      }
      // A median of under three changes cannot outvote a fault, so the level counts as unchanged.
      boolean isLevelKnown = count >= Math.min(3, end - from);
      byRound[rounds++] = scaled.get(own) + (isLevelKnown ? Medians.ofFew(changes, count) : 0);
    }
    return rounds == 0 ? Double.NaN : Medians.ofFew(byRound, rounds);
  }

  /** The index of the latest value before {@code end} at the same place as a period, or ABSENT. */
  private int forerunner(int way, long period, int end, int oldest) {
    for (int i = end - 1; i >= oldest; i--) {
      long behind = Math.floorMod(track.period(i) - period, cycle(way));
      if (behind == 0) {
        return i;
      }
      i = Math.min(i, track.firstFrom(track.period(i) - behind + 1));
    }
    return Track.ABSENT;
  }

  private void catchUp() {
    if (scaled.end() == track.end()) {
      return;
    }
    scaled.dropBefore(track.start());
    for (int i = scaled.end(); i < track.end(); i++) {
      scaled.add(transform.apply(track.value(i)));
      for (int way = 1; way < ways(); way++) {
        forerunners[way - 1].dropBefore(track.start());
        forerunners[way - 1].add(forerunner(way, track.period(i), i, track.start()));
      }
    }
  }
}
