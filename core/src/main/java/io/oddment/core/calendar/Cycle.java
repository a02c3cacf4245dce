package io.oddment.core.calendar;

import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.time.LocalDate;

/**
 * A repeating period, such as the week. A round is one repetition (one week), and a place is an
 * offset within it (Wednesday). The position of a time is the number of its round times {@link
 * #length}, plus its place.
 */
public sealed interface Cycle {
  /** The places in a round. */
  int length();

  long positionAt(long time);

  /** The position of the timeline's reading with this index. */
  long position(int reading);

  /** The readings at a time's place, in words, such as "Wednesdays". */
  String nameAt(long time);

  /** Writes this cycle without its timeline, which {@link #read} must be given. */
  default void write(WordWriter out) {
    out.add(this instanceof Even);
    if (this instanceof Even even) {
      out.add(even.period()).add(even.steady());
    } else if (this instanceof Dated dated) {
      out.add(dated.kind().ordinal());
    }
  }

  static Cycle read(WordReader in, Timeline timeline) {
    return in.nextBoolean()
        ? new Even(timeline, in.nextDouble(), in.nextBoolean())
        : new Dated(timeline, Dated.Kind.values()[in.nextInt()]);
  }

  /**
   * A cycle whose rounds have a fixed number of {@link Timeline} slots.
   *
   * @param period the slots in a round, which need not be whole: a year has 52.18 weeks
   * @param steady whether the cycle follows elapsed time and ignores summer time, as tides and most
   *     servers do
   */
  record Even(Timeline timeline, double period, boolean steady) implements Cycle {
    @Override
    public int length() {
      return (int) Math.round(period);
    }

    @Override
    public long positionAt(long time) {
      return positionOf(steady ? timeline.steadySlotAt(time) : timeline.slotAt(time));
    }

    @Override
    public long position(int reading) {
      return steady ? positionAt(timeline.time(reading)) : positionOf(timeline.slot(reading));
    }

    private long positionOf(long slot) {
      return period == Math.rint(period) ? slot : Math.round(slot * (length() / period));
    }

    @Override
    public String nameAt(long time) {
      return timeline.isTemporal()
          ? PlaceNames.of(timeline, period, time)
          : PlaceNames.counted(period);
    }
  }

  /** A cycle of daily readings whose rounds, months or years, differ in length. */
  record Dated(Timeline timeline, Kind kind) implements Cycle {
    enum Kind {
      DAY_OF_MONTH,
      DAYS_TO_END_OF_MONTH,
      BUSINESS_DAY_OF_MONTH,
      BUSINESS_DAYS_TO_END_OF_MONTH,
      DAY_OF_YEAR
    }

    private static final int LEAP_DAY = 60;

    /** A month has up to 23 business days, at places 0 to 22. Its weekend days share this place. */
    private static final int DAY_OFF = 23;

    /** Whether its rounds are months. */
    public boolean isMonthly() {
      return kind != Kind.DAY_OF_YEAR;
    }

    @Override
    public int length() {
      return switch (kind) {
        case DAY_OF_MONTH, DAYS_TO_END_OF_MONTH -> 31;
        case BUSINESS_DAY_OF_MONTH, BUSINESS_DAYS_TO_END_OF_MONTH -> DAY_OFF + 1;
        case DAY_OF_YEAR -> 366;
      };
    }

    @Override
    public long positionAt(long time) {
      LocalDate date = timeline.clock().date(time);
      long months = 12L * date.getYear() + date.getMonthValue();
      int day = date.getDayOfYear();
      return switch (kind) {
        case DAY_OF_MONTH -> months * length() + date.getDayOfMonth() - 1;
        case DAYS_TO_END_OF_MONTH ->
            (months + 1) * length() - 1 - (date.lengthOfMonth() - date.getDayOfMonth());
        case BUSINESS_DAY_OF_MONTH ->
            months * length()
                + (BusinessDays.includes(date) ? BusinessDays.earlierInMonth(date) : DAY_OFF);
        case BUSINESS_DAYS_TO_END_OF_MONTH ->
            months * length()
                + (BusinessDays.includes(date) ? BusinessDays.laterInMonth(date) : DAY_OFF);
        case DAY_OF_YEAR ->
            (long) date.getYear() * length()
                + (date.isLeapYear() || day < LEAP_DAY ? day - 1 : day);
      };
    }

    @Override
    public long position(int reading) {
      return positionAt(timeline.time(reading));
    }

    @Override
    public String nameAt(long time) {
      LocalDate date = timeline.clock().date(time);
      return switch (kind) {
        case DAY_OF_MONTH -> "readings on day " + date.getDayOfMonth() + " of the month";
        case DAYS_TO_END_OF_MONTH -> PlaceNames.beforeEndOfMonth(date);
        case BUSINESS_DAY_OF_MONTH ->
            PlaceNames.businessDay(date, BusinessDays.earlierInMonth(date), "first", "after");
        case BUSINESS_DAYS_TO_END_OF_MONTH ->
            PlaceNames.businessDay(date, BusinessDays.laterInMonth(date), "last", "before");
        case DAY_OF_YEAR -> PlaceNames.dayOfYear(date);
      };
    }
  }
}
