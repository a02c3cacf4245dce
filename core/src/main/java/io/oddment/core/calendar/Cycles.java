package io.oddment.core.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The cycles that a series might follow. */
public final class Cycles {
  static final double YEAR = 365.2425 * WallClock.DAY;

  /** With fewer places a season is hard to tell from noise that alternates. */
  private static final int SHORTEST = 4;

  private Cycles() {}

  /**
   * The cycles of an hour, day, week, fortnight, month and year that suit the timeline's step;
   * shortest first. Only daily readings get the fortnight. They get the month and the year only if
   * they span three months, since a monthly pattern takes that long to show.
   */
  public static List<Cycle> ofCalendar(Timeline timeline) {
    List<Cycle> cycles = new ArrayList<>();
    if (!timeline.isTemporal()) {
      return cycles;
    }
    for (long micros : new long[] {WallClock.HOUR, WallClock.DAY, WallClock.WEEK}) {
      if (timeline.slotsIn((double) micros) >= SHORTEST) {
        cycles.addAll(ofPeriod(timeline, timeline.slotsIn((double) micros)));
      }
    }
    if (timeline.step() == WallClock.DAY) {
      cycles.add(new Cycle.Even(timeline, timeline.slotsIn(2.0 * WallClock.WEEK), false));
      if (timeline.slot(timeline.size() - 1) - timeline.slot(0) >= timeline.slotsIn(YEAR / 4)) {
        Arrays.stream(Cycle.Dated.Kind.values())
            .forEach(kind -> cycles.add(new Cycle.Dated(timeline, kind)));
      }
    } else if (timeline.slotsIn(YEAR) >= SHORTEST) {
      cycles.add(new Cycle.Even(timeline, timeline.slotsIn(YEAR), false));
    }
    return cycles;
  }

  /**
   * The periods, in slots, of the hour, day, week and year that have enough places; shortest first.
   */
  public static List<Double> everydayPeriods(Timeline timeline) {
    return timeline.isTemporal()
        ? DoubleStream.of(WallClock.HOUR, WallClock.DAY, WallClock.WEEK, YEAR)
            .map(timeline::slotsIn)
            .filter(slots -> slots >= SHORTEST)
            .boxed()
            .toList()
        : List.of();
  }

  /** The cycles that a season given by the user could mean; none if it is under two steps. */
  public static List<Cycle> ofLength(Timeline timeline, SeasonLength length) {
    double period = periodOf(timeline, length);
    if (timeline.step() == WallClock.DAY
        && timeline.isTemporal()
        && Math.abs(period - timeline.slotsIn(YEAR)) < 1) {
      return List.of(new Cycle.Dated(timeline, Cycle.Dated.Kind.DAY_OF_YEAR));
    }
    return period < 2 ? List.of() : ofPeriod(timeline, period);
  }

  /** The length of a season, in slots. */
  public static double periodOf(Timeline timeline, SeasonLength length) {
    return length.micros() > 0 ? timeline.slotsIn((double) length.micros()) : length.readings();
  }

  /**
   * The daily cycle, if readings come at least hourly. A day then has enough steps to show that an
   * event came a little early or late.
   */
  public static Optional<Cycle> day(Timeline timeline) {
    return timeline.isTemporal() && timeline.step() <= WallClock.HOUR
        ? Optional.of(new Cycle.Even(timeline, timeline.slotsIn(WallClock.DAY), false))
        : Optional.empty();
  }

  /**
   * How many slots back the most comparable earlier reading lies: a week for daily readings, a day
   * for more frequent ones, and otherwise one slot.
   */
  public static int nearestRepeat(Timeline timeline) {
    if (!timeline.isTemporal() || timeline.step() > WallClock.DAY) {
      return 1;
    }
    long length = timeline.step() == WallClock.DAY ? WallClock.WEEK : WallClock.DAY;
    return (int) Math.max(1, Math.round(timeline.slotsIn((double) length)));
  }

  static List<Cycle> ofPeriod(Timeline timeline, double period) {
    Cycle local = new Cycle.Even(timeline, period, false);
    return timeline.crossesClockChange()
        ? List.of(local, new Cycle.Even(timeline, period, true))
        : List.of(local);
  }
}
