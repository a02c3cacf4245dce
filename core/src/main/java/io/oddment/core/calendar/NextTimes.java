package io.oddment.core.calendar;

import io.oddment.core.OddmentException;
import io.oddment.core.series.TimeScale;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Computes the future times of a series, continuing the way in which it has been spaced. */
public final class NextTimes {
  /**
   * How many of the latest readings decide the monthly schedule. Two years are enough to tell the
   * {@link MonthPlace}s apart, and few enough that an old schedule soon stops counting.
   */
  private static final int COMPARED = 24;

  /**
   * How many of the latest readings are tried as the example of the schedule. The last alone is not
   * enough, since a reading in February, or a late one, may be off the usual place.
   */
  private static final int ANCHORS = 3;

  /**
   * On a tie the earlier way wins. The end of the month is first, so that 30 April is followed by
   * 31 May.
   */
  private static final List<MonthPlace> WAYS =
      List.of(
          MonthPlace.DAYS_LEFT,
          MonthPlace.DAY_OF_MONTH,
          MonthPlace.BUSINESS_DAY,
          MonthPlace.BUSINESS_DAYS_LEFT,
          MonthPlace.WEEKDAY_OF_MONTH);

  private final Timeline timeline;
  private final WallClock clock;
  private final long last;

  /** A monthly schedule: the days that have the same place as {@code example} in this way. */
  private record Habit(MonthPlace way, LocalDate example) {
    /** The scheduled day of a month, or its last day if the month has no such day. */
    LocalDate in(YearMonth month) {
      return way.monthsBefore(
              example, (int) ChronoUnit.MONTHS.between(month, YearMonth.from(example)))
          .orElse(month.atEndOfMonth());
    }
  }

  private NextTimes(Timeline timeline) {
    this.timeline = timeline;
    this.clock = timeline.clock();
    this.last = timeline.time(timeline.size() - 1);
  }

  /**
   * The times that follow the timeline's last, up to the horizon. The timeline must have at least
   * two times. At least one time is returned, unless the next would overflow.
   */
  public static long[] within(Timeline timeline, Horizon horizon) {
    return new NextTimes(timeline).within(horizon);
  }

  private long[] within(Horizon horizon) {
    int months = timeline.monthsPerStep();
    int steps =
        horizon.months() > 0 && months > 0
            ? Math.max(1, horizon.months() / months)
            : horizon.steps();
    long end = steps > 0 ? Long.MAX_VALUE : endOf(horizon);
    LongUnaryOperator stepping = stepping();
    LongStream.Builder times = LongStream.builder();
    int count = 0;
    for (long step = 1; steps == 0 || count < steps; step++) {
      long time = stepping.applyAsLong(step);
      double ahead = timeline.axis().scale().elapsed(last, time);
      if (!(ahead > 0 && ahead < Double.POSITIVE_INFINITY) || (time > end && count > 0)) {
        break;
      } else if (timeline.isOpen(time)) {
        times.add(time);
        count++;
      }
      if (count > Horizon.MOST_STEPS) {
        throw new OddmentException(
            "horizon covers more than "
                + Horizon.MOST_STEPS
                + " steps of a series. Shorten it, or sum the readings by a longer step first.");
      }
    }
    return times.build().toArray();
  }

  /** The time at which a horizon ends. Days and months follow the local clock, as in SQL. */
  private long endOf(Horizon horizon) {
    LocalDate day = clock.date(last);
    long days =
        ChronoUnit.DAYS.between(day, day.plusMonths(horizon.months()))
            + horizon.micros() / WallClock.DAY;
    long end =
        (days == 0 ? last : clock.instant(clock.local(last) + days * WallClock.DAY))
            + horizon.micros() % WallClock.DAY;
    return end > last ? end : Long.MAX_VALUE;
  }

  /** A function from a number of steps to the time that many steps after the last reading. */
  private LongUnaryOperator stepping() {
    if (timeline.axis().scale() != TimeScale.WHOLE) {
      // In decimals, 0.7 is followed by 0.8 and not by 0.7999999999999999.
      BigDecimal start = BigDecimal.valueOf(Double.longBitsToDouble(last));
      BigDecimal step = BigDecimal.valueOf(Math.min(Double.MAX_VALUE, timeline.step()));
      return steps ->
          Double.doubleToLongBits(
              start.add(step.multiply(BigDecimal.valueOf(steps))).doubleValue());
    }
    long step = (long) timeline.step();
    long local = timeline.isTemporal() ? clock.local(last) : last;
    Optional<Habit> habit = timeline.monthsPerStep() == 0 ? Optional.empty() : monthlyHabit();
    if (habit.isPresent()) {
      YearMonth month = YearMonth.from(clock.date(last));
      long timeOfDay = Math.floorMod(local, WallClock.DAY);
      return steps ->
          clock.instant(
              habit.get().in(month.plusMonths(steps * timeline.monthsPerStep())).toEpochDay()
                      * WallClock.DAY
                  + timeOfDay);
    }
    // A daily step that spans a change of the clocks is an hour short or long.
    long days = Math.round((double) step / WallClock.DAY) * WallClock.DAY;
    long onTheClock = days > 0 && Math.abs(step - days) <= WallClock.HOUR ? days : step;
    return timeline.isTemporal() && step > WallClock.HOUR && keepsToTheClock(onTheClock)
        ? steps -> clock.instant(local + steps * onTheClock)
        : steps -> last + steps * step;
  }

  /**
   * Whether the readings follow the local clock. False if they stayed evenly spaced in elapsed time
   * across a change of the clocks, as those of a server in UTC do.
   */
  private boolean keepsToTheClock(long step) {
    long shift = clock.local(last) - last;
    for (int i = 0; i < timeline.size() && !clock.isFixed(); i++) {
      long time = timeline.time(i);
      if (clock.local(time) - time != shift) {
        return (last - time) % step != 0;
      }
    }
    return true;
  }

  /**
   * The schedule that fits the most readings. Empty if none fits over half of them, as when they
   * come every 30 days.
   */
  private Optional<Habit> monthlyHabit() {
    List<LocalDate> dates =
        IntStream.range(Math.max(0, timeline.size() - COMPARED), timeline.size())
            .mapToObj(i -> clock.date(timeline.time(i)))
            .toList();
    Habit best = null;
    long most = dates.size() / 2;
    for (MonthPlace way : WAYS) {
      for (int i = dates.size() - 1;
          i >= Math.max(0, dates.size() - ANCHORS) && most < dates.size();
          i--) {
        LocalDate example = dates.get(i);
        int place = way.of(example);
        long fitting = dates.stream().filter(date -> way.of(date) == place).count();
        // Counting from the end is accepted only for the last day. Other dates can fit it by
        // accident: in a yearly series, 1 January is always 30 days from the end of its month.
        boolean isHabit = way == MonthPlace.DAYS_LEFT ? place == 0 : place != MonthPlace.NONE;
        if (isHabit && fitting > most) {
          best = new Habit(way, example);
          most = fitting;
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
