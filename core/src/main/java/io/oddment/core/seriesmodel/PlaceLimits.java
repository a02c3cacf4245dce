package io.oddment.core.seriesmodel;

import io.oddment.core.season.ByPlace;
import io.oddment.core.season.Rounds;
import org.jspecify.annotations.Nullable;

/**
 * Raises the limit at those places of a cycle where large departures are routine, such as a job
 * that runs at about two every night. The cycle is cut into spans, and each round has a peak for
 * each span: the largest departure in or near it. A span's limit is a multiple of its median peak
 * in the nearby other rounds.
 */
public final class PlaceLimits {
  static final PlaceLimits NONE = new PlaceLimits(null, 1, new double[0]);

  /** In a daily cycle, this makes each span a quarter of an hour. */
  private static final int MOST_SPANS = 96;

  /** An event may come 1/48 of a cycle early or late, which in a day is half an hour. */
  private static final int HALF_HOURS = 48;

  /**
   * With fewer spans, a peak counts only for its own span. The neighbouring places are then other
   * days, and a departure there is not the same event running late.
   */
  private static final int LEAST_SPANS_TO_WIDEN = 24;

  /** A routine event may be this many times its usual size. */
  private static final double MARGIN = 3;

  /**
   * If more faults than this are expected in or beside a span in each round, they could recur there
   * by chance and be learned as routine.
   */
  private static final double MOST_CHANCE = 0.2;

  private final @Nullable Rounds rounds;
  private final double spansPerCell;
  private final double[] peaks;

  private PlaceLimits(@Nullable Rounds rounds, int spans, double[] peaks) {
    this.rounds = rounds;
    this.peaks = peaks;
    this.spansPerCell = rounds == null ? 0 : (double) spans / rounds.cycle().length();
  }

  /**
   * Departures above {@code faulty} count only if they are too rare to recur at a place by chance.
   */
  static PlaceLimits of(Rounds rounds, double[] departures, double faulty) {
    if (faulty == Double.POSITIVE_INFINITY) {
      return learn(rounds, departures, faulty);
    }
    double faults = 0;
    for (double departure : departures) {
      faults += Math.abs(departure) > faulty ? 1 : 0;
    }
    int spans = Math.min(MOST_SPANS, rounds.cycle().length());
    double readingsInReach = (2.0 * reachOf(spans) + 1) * rounds.cycle().length() / spans;
    boolean rare = faults / departures.length * readingsInReach <= MOST_CHANCE;
    return learn(rounds, departures, rare ? Double.POSITIVE_INFINITY : faulty);
  }

  private static PlaceLimits learn(Rounds rounds, double[] departures, double most) {
    int spans = Math.min(MOST_SPANS, rounds.cycle().length());
    double spansPerCell = (double) spans / rounds.cycle().length();
    double[] own = new double[rounds.count() * spans];
    for (int i = 0; i < departures.length; i++) {
      double size = Math.abs(departures[i]);
      int span = (int) ((rounds.cells()[i] + 0.5) * spansPerCell);
      if (size > own[span] && size <= most) {
        own[span] = size;
      }
    }
    int reach = reachOf(spans);
    if (reach == 0) {
      return new PlaceLimits(rounds, spans, Rounds.othersInTable(own, spans, false));
    }
    double[] widened = new double[own.length];
    for (int span = 0; span < own.length; span++) {
      for (int near = Math.max(0, span - reach);
          near <= Math.min(own.length - 1, span + reach);
          near++) {
        widened[span] = Math.max(widened[span], own[near]);
      }
    }
    return new PlaceLimits(rounds, spans, Rounds.othersInTable(widened, spans, false));
  }

  private static int reachOf(int spans) {
    return spans < LEAST_SPANS_TO_WIDEN ? 0 : (spans + HALF_HOURS - 1) / HALF_HOURS;
  }

  double at(int reading) {
    return rounds == null ? 0 : ofCell(rounds.cells()[reading]);
  }

  /** The limit at any time's place, in the round that {@code reading} is in. */
  double near(long time, int reading) {
    return rounds == null ? 0 : ofCell(rounds.cellOf(time, reading));
  }

  /** The limits at all times, as they are in the round of one reading. */
  ByPlace near(int reading) {
    return rounds == null ? ByPlace.constant(0) : rounds.inRoundOf(reading, this::ofCell);
  }

  private double ofCell(int cell) {
    return MARGIN * peaks[(int) ((cell + 0.5) * spansPerCell)];
  }
}
