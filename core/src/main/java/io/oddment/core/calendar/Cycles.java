package io.oddment.core.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The cycles that a series might follow. */
public final class Cycles {
  static final double YEAR = 365.2425 * WallClock.DAY;

  /** With fewer places a season is hard to tell from noise that alternates. */
  private static final int SHORTEST = 4;

  private Cycles() {}

  /**
   * The hour, day, week, fortnight, month and year, as far as the step allows them; shortest first.
   * The places of a month take three months to show.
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

  /** The ways to read a season that the user gave; none if it is shorter than two steps. */
  public static List<Cycle> ofLength(Timeline timeline, SeasonLength length) {
    double period = periodOf(timeline, length);
    if (timeline.step() == WallClock.DAY
        && timeline.isTemporal()
        && Math.abs(period - timeline.slotsIn(YEAR)) < 1) {
      return List.of(new Cycle.Dated(timeline, Cycle.Dated.Kind.DAY_OF_YEAR));
    }
    return period < 2 ? List.of() : ofPeriod(timeline, period);
  }

  /** In slots. */
  public static double periodOf(Timeline timeline, SeasonLength length) {
    return length.micros() > 0 ? timeline.slotsIn((double) length.micros()) : length.readings();
  }

  /** The day, if it has enough steps for an event to come a little early or late. */
  public static Optional<Cycle> day(Timeline timeline) {
    return timeline.isTemporal() && timeline.step() <= WallClock.HOUR
        ? Optional.of(new Cycle.Even(timeline, timeline.slotsIn(WallClock.DAY), false))
        : Optional.empty();
  }

  /** The slots after which a reading is most like an earlier one: a week of days, or a day. */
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
