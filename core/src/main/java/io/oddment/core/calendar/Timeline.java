package io.oddment.core.calendar;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.series.TimeScale;
import io.oddment.core.stats.Ranks;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maps the times of a series to consecutive numbers, called slots, one for each step. A step is the
 * usual time between readings. Slots follow the calendar: a month is one step whatever its length,
 * local noon keeps its place in the day through summer time, and times at which the series is
 * always closed (see {@link OpeningHours}) have no slot.
 */
public final class Timeline {
  private static final double MONTH = 365.2425 / 12 * WallClock.DAY;

  /** Months differ from their mean by at most this share of it. */
  private static final double MONTH_SPREAD = 0.08;

  /** Keeps differences of slots far from overflowing. */
  private static final double FARTHEST_SLOT = 0x1p52;

  private final TimeAxis axis;
  private final long[] times;
  private final WallClock clock;
  private final double step;
  private final int monthsPerStep;
  private final long firstLocal;
  private final @Nullable OpeningHours hours;
  private final long[] slots;
  private final int openDays;

  /** Takes at least one time, in ascending order and without repeats. */
  public Timeline(TimeAxis axis, long[] times) {
    this.axis = axis;
    this.times = times;
    this.clock = new WallClock(requireNonNullElse(axis.zone(), ZoneOffset.UTC));
    this.step = usualStep(axis.scale(), times);
    int months = axis.isTemporal() ? (int) Math.round(step / MONTH) : 0;
    this.monthsPerStep = Math.abs(step - months * MONTH) <= MONTH_SPREAD * MONTH ? months : 0;
    this.firstLocal = axis.isTemporal() ? clock.local(times[0]) : 0;
    this.slots = new long[times.length];
    Arrays.setAll(slots, i -> stepsSinceFirst(times[i]));
    double perWeek = WallClock.WEEK / step;
    boolean fitsWeek = axis.isTemporal() && step <= WallClock.DAY && perWeek == (int) perWeek;
    OpeningHours open = fitsWeek ? OpeningHours.of(slots, (int) perWeek) : null;
    if (open != null) {
      Arrays.setAll(slots, i -> open.count(slots[i]));
    }
    this.hours = open;
    this.openDays = open == null ? 7 : openDays(open.openPerWeek());
  }

  private Timeline(WordReader in, TimeAxis axis) {
    this.axis = axis;
    this.times = new long[] {in.nextLong()};
    this.clock = new WallClock(requireNonNullElse(axis.zone(), ZoneOffset.UTC));
    this.step = in.nextDouble();
    this.monthsPerStep = in.nextInt();
    this.firstLocal = in.nextLong();
    this.slots = new long[1];
    this.hours = in.nextBoolean() ? OpeningHours.read(in) : null;
    this.openDays = in.nextInt();
  }

  /**
   * Reads what {@link #writeSlots} wrote. The result maps every time to the same slot as the
   * original timeline, but holds only its first reading.
   */
  public static Timeline readSlots(WordReader in, TimeAxis axis) {
    return new Timeline(in, axis);
  }

  public void writeSlots(WordWriter out) {
    out.add(times[0]).add(step).add(monthsPerStep).add(firstLocal).add(hours != null);
    if (hours != null) {
      hours.write(out);
    }
    out.add(openDays);
  }

  /** The lower median of the spacings, so that the step is one that the series really has. */
  private static double usualStep(TimeScale scale, long[] times) {
    return times.length < 2
        ? 1
        : Ranks.quantileInPlace(
            Ranks.sample(times.length - 1, i -> scale.span(times[i], times[i + 1])), 0.5);
  }

  public int size() {
    return times.length;
  }

  public long time(int reading) {
    return times[reading];
  }

  /** The number of readings that are earlier than a time. */
  public int readingsBefore(long time) {
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (axis.scale().elapsed(times[middle], time) > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The usual time between readings, in the unit of the times. */
  public double step() {
    return step;
  }

  public boolean isTemporal() {
    return axis.isTemporal();
  }

  /** The steps from the reading before to this one; above 1 after a gap. */
  public long stepsTo(int reading) {
    return reading == 0
        ? 1
        : steps(slots[reading] - slots[reading - 1], times[reading - 1], times[reading]);
  }

  /** Likewise between any two times. */
  public long stepsBetween(long earlier, long later) {
    return steps(slotAt(later) - slotAt(earlier), earlier, later);
  }

  /**
   * The hour that the clocks skip in spring has slots but is not a gap, so the count is capped by
   * the time that really elapsed.
   */
  private long steps(long slotsApart, long earlier, long later) {
    return slotsApart <= 1
        ? 1
        : Math.max(
            1, Math.min(slotsApart, Math.round(axis.scale().elapsed(earlier, later) / step)));
  }

  /** The slots in a length of time, which need not be a whole number. */
  public double slotsIn(double micros) {
    if (monthsPerStep > 0) {
      return Math.rint(micros / MONTH) / monthsPerStep;
    }
    double all = micros / step;
    if (hours == null || micros < WallClock.DAY) {
      return all;
    }
    // A length under a week counts open days only, which share the week's open steps equally.
    double days = micros / WallClock.DAY;
    return hours.openPerWeek() * days / (days < 7 ? openDays : 7);
  }

  /** The days of the week on which the first two weeks have readings. */
  private int openDays(int slotsInWeek) {
    int days = 0;
    for (int i = 0; i < times.length && slots[i] < 2L * slotsInWeek; i++) {
      days |= 1 << clock.date(times[i]).getDayOfWeek().getValue();
    }
    return Integer.bitCount(days);
  }

  /** Whether there is at most a reading an hour, as in the totals of a business. */
  public boolean isCoarse() {
    return axis.isTemporal() && step >= WallClock.HOUR;
  }

  /** The slots in a week; 0 if the times are plain numbers. */
  public double slotsInWeek() {
    return isTemporal() ? slotsIn(WallClock.WEEK) : 0;
  }

  public LocalDate date(long time) {
    return clock.date(time);
  }

  /** The whole steps between the local midnight and a time. */
  public long stepOfDay(long time) {
    return (long) (Math.floorMod(clock.local(time), WallClock.DAY) / step);
  }

  public long slot(int reading) {
    return slots[reading];
  }

  /** Whether a time is at a step of the week at which the series has readings. */
  boolean isOpen(long time) {
    long steps = stepsSinceFirst(time);
    return hours == null || hours.count(steps + 1) > hours.count(steps);
  }

  TimeAxis axis() {
    return axis;
  }

  /** 0 unless the step is about a whole number of months. */
  int monthsPerStep() {
    return monthsPerStep;
  }

  long slotAt(long time) {
    long steps = stepsSinceFirst(time);
    return hours == null ? steps : hours.count(steps);
  }

  /**
   * Whether the local clock changes during the series, so that a season could follow either that
   * clock or elapsed time. Always false for steps of half a day or more, and with opening hours.
   */
  public boolean crossesClockChange() {
    return axis.isTemporal()
        && step < WallClock.DAY / 2.0
        && hours == null
        && clock.changesBetween(times[0], times[times.length - 1]);
  }

  /** The slot of a time by elapsed time alone, ignoring summer time. */
  long steadySlotAt(long time) {
    return Math.round(Math.min(FARTHEST_SLOT, axis.scale().elapsed(times[0], time) / step));
  }

  WallClock clock() {
    return clock;
  }

  private long stepsSinceFirst(long time) {
    if (monthsPerStep > 0) {
      // Counts calendar months and ignores the day, since readings may be on each month's last day.
      return ChronoUnit.MONTHS.between(
              YearMonth.from(clock.date(times[0])), YearMonth.from(clock.date(time)))
          / monthsPerStep;
    }
    return axis.isTemporal()
        ? Math.round(TimeScale.WHOLE.elapsed(firstLocal, clock.local(time)) / step)
        : steadySlotAt(time);
  }
}
