package io.oddment.core.monitor;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * When a table's loads are due, as its past shows.
 *
 * <p>Each rhythm, such as the week or the day of the month, gives a period a place, such as Monday
 * or the 1st. The schedule follows the rhythm whose places best foretold which periods had rows.
 */
final class Schedule {
  /** A place is foretold by its last seven periods, so a new closing day is learned in a month. */
  private static final int ROUNDS = 7;

  /** A rhythm is not kept if more than this share of its due loads failed to come. */
  private static final double MISSED = 0.1;

  /** No period is foretold as closed if more than this share of the closed ones had rows. */
  private static final double STRAYED = 0.02;

  /**
   * A gap of more than this many times the longest routine gap is an outage, and is left out when
   * the rhythm is learned.
   */
  private static final double OUTAGE = 1.5;

  /**
   * A silence is overdue at this many standard deviations beyond the usual gap. Loads that come at
   * random leave such a gap once in a thousand.
   */
  private static final double OVERDUE = 6;

  /** What is foretold of a period. */
  enum Foretold {
    DUE,
    /** Its place has had no rows in its last 32 periods, and the loads come at other places. */
    CLOSED,
    /** Its place has mostly had none. */
    QUIET,
    UNKNOWN;

    boolean isEmpty() {
      return this == CLOSED || this == QUIET;
    }
  }

  private final Track periods;
  private final int[] loads;
  private final int[] gaps;
  private final Rhythm rhythm;
  private final Almanac almanac;

  /** Takes the number of rows in each known period, and the index of the first that counts. */
  Schedule(Track periods, int from, Almanac almanac, Memory memory) {
    this.periods = periods;
    this.almanac = almanac;
    this.loads = IntStream.range(from, periods.end()).filter(i -> periods.value(i) > 0).toArray();
    this.gaps =
        IntStream.range(1, loads.length).map(i -> loads[i] - loads[i - 1]).sorted().toArray();
    this.rhythm = bestRhythm(Math.max(memory.level(), Collections.max(memory.cycles())));
  }

  /** The number of periods from the first load to this period; 0 if there has been no load. */
  long age(long period) {
    return loads.length == 0 ? 0 : period - periods.period(loads[0]);
  }

  Foretold of(Moment moment) {
    return rhythm.foretell(moment);
  }

  /** The first period since the last load that was due, or overdue. */
  OptionalLong firstMissed() {
    int last = loads[loads.length - 1];
    double overdue = longestGap();
    return IntStream.range(last + 1, periods.end())
        .filter(i -> of(almanac.at(periods.period(i))) == Foretold.DUE || i - last >= overdue)
        .mapToLong(periods::period)
        .findFirst();
  }

  /** The number of periods since the last load, including the present one. */
  int silence() {
    return periods.end() - loads[loads.length - 1];
  }

  int usualGap() {
    return gaps[gaps.length / 2];
  }

  /** The length of silence beyond which a load is overdue, even if the loads keep no rhythm. */
  double longestGap() {
    if (loads.length < Past.FEW) {
      return Double.POSITIVE_INFINITY;
    }
    // Leave out the longest gaps only if the others are nearly even. Among uneven gaps a long one
    // may be chance and no outage.
    boolean isEven = deviationOfGaps(routineGaps()) < usualGap() / OVERDUE;
    double deviation = deviationOfGaps(isEven ? routineGaps() : gaps.length);
    // Few gaps understate the deviation, and a load may always be one period late.
    return usualGap() + OVERDUE * deviation * (1 + (double) Past.FEW / gaps.length) + 1.5;
  }

  private double deviationOfGaps(int shortest) {
    return Math.sqrt(
        StatUtils.variance(Arrays.stream(gaps, 0, shortest).asDoubleStream().toArray()));
  }

  /**
   * The number of gaps that are routine. Among enough gaps the longest one or two may be outages,
   * but any further long ones are normal for the table.
   */
  private int routineGaps() {
    return gaps.length - Math.min(Rule.MOST_BREAKS, gaps.length / Past.FEW);
  }

  /**
   * The rhythm with the fewest mistakes, preferring those that are kept. A gap of up to {@code
   * round} periods is never an outage, since it may be a weekend.
   */
  private Rhythm bestRhythm(int round) {
    double outage = gaps.length == 0 ? 0 : Math.max(round, OUTAGE * gaps[routineGaps() - 1]);
    Rhythm[] rhythms =
        IntStream.range(0, almanac.rhythms()).mapToObj(Rhythm::new).toArray(Rhythm[]::new);
    for (int load = 0; load < loads.length; load++) {
      boolean isAfterOutage = load == 0 || loads[load] - loads[load - 1] > outage;
      for (int i = isAfterOutage ? loads[load] : loads[load - 1] + 1; i <= loads[load]; i++) {
        Moment moment = almanac.at(periods.period(i));
        for (Rhythm candidate : rhythms) {
          candidate.learn(moment, i == loads[load]);
        }
      }
    }
    return Arrays.stream(rhythms)
        .min(
            Comparator.comparing((Rhythm candidate) -> !candidate.isKept())
                .thenComparingInt(candidate -> candidate.mistakes))
        .orElseThrow();
  }

  private final class Rhythm {
    private final int index;

    /** For each place, a bit for each of its periods, set if it had rows. The latest is bit 0. */
    private final int[] hadRows;

    private final int[] seen;
    private int mistakes;
    private int due;
    private int missed;
    private int closed;
    private int strayed;
    private int surprises;

    Rhythm(int index) {
      this.index = index;
      this.hadRows = new int[almanac.places(index)];
      this.seen = new int[almanac.places(index)];
    }

    void learn(Moment moment, boolean hasRows) {
      int place = moment.places()[index];
      if (seen[place] == 0) {
        // A place that is new is foretold to be like most periods.
        mistakes += hasRows == (2 * loads.length > periods.end() - loads[0]) ? 0 : 1;
      } else if (isMostlyOpen(place) != hasRows) {
        mistakes++;
      }
      if (isSure(place)) {
        due++;
        missed += hasRows ? 0 : 1;
      } else if (isShut(place)) {
        closed++;
        strayed += hasRows ? 1 : 0;
      }
      surprises += hasRows && seen[place] > 0 && !isSure(place) ? 1 : 0;
      hadRows[place] = hadRows[place] << 1 | (hasRows ? 1 : 0);
      seen[place]++;
    }

    Foretold foretell(Moment moment) {
      int place = moment.places()[index];
      boolean isKept = isKept();
      if (isKept && isSure(place)) {
        return Foretold.DUE;
      } else if (isKept && isShut(place) && strayed <= STRAYED * closed) {
        return Foretold.CLOSED;
      }
      return isKept && seen[place] > 0 && !isMostlyOpen(place) ? Foretold.QUIET : Foretold.UNKNOWN;
    }

    /** Whether the due loads have come, and clearly outnumber those that were not due. */
    private boolean isKept() {
      // Forgive one more miss, which may be a holiday, unless a load has come when none was due.
      int forgiven = due >= ROUNDS && surprises == 0 ? 1 : 0;
      return due >= 2
          && missed <= MISSED * due + forgiven
          && (surprises == 0 || due - missed >= surprises + Past.FEW);
    }

    private int recentLoads(int place) {
      return Integer.bitCount(hadRows[place] & ((1 << ROUNDS) - 1));
    }

    private boolean isMostlyOpen(int place) {
      return 2 * recentLoads(place) > Math.min(ROUNDS, seen[place]);
    }

    private boolean isSure(int place) {
      return isMostlyOpen(place) && Math.min(ROUNDS, seen[place]) - recentLoads(place) <= 2;
    }

    private boolean isShut(int place) {
      return seen[place] > ROUNDS / 2 && hadRows[place] == 0;
    }
  }
}
