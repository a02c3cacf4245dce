package io.oddment.core.kmeans;

import io.oddment.core.calendar.CalendarNames;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;

/**
 * Which aspect of a column a coordinate holds: the value of a number, or a part of a time. A time
 * is a point on two circles, the day and the week, so that 23:59 lies beside 00:00 and Sunday
 * beside Monday. Each circle takes two coordinates, and the sine always comes right after the
 * cosine.
 */
public enum Axis {
  VALUE,
  TIME_OF_DAY_COS,
  TIME_OF_DAY_SIN,
  DAY_OF_WEEK_COS,
  DAY_OF_WEEK_SIN;

  public static final int MINUTES_PER_DAY = 24 * 60;
  public static final List<Axis> OF_DATE = List.of(DAY_OF_WEEK_COS, DAY_OF_WEEK_SIN);
  public static final List<Axis> OF_TIMESTAMP =
      List.of(TIME_OF_DAY_COS, TIME_OF_DAY_SIN, DAY_OF_WEEK_COS, DAY_OF_WEEK_SIN);

  private static final int DAYS_PER_WEEK = 7;
  private static final Circle DAY = new Circle(MINUTES_PER_DAY);
  private static final Circle WEEK = new Circle(DAYS_PER_WEEK);

  /** The form in which {@link #of} takes a time: whole minutes since Monday began. */
  public static int minuteOfWeek(LocalDateTime time) {
    return (time.getDayOfWeek().getValue() - 1) * MINUTES_PER_DAY
        + time.get(ChronoField.MINUTE_OF_DAY);
  }

  /** The coordinate of a number or a {@link #minuteOfWeek}. NaN stays NaN. */
  public double of(double value) {
    if (Double.isNaN(value)) {
      return value;
    }
    return switch (this) {
      case VALUE -> value;
      case TIME_OF_DAY_COS -> DAY.cosines[(int) value % MINUTES_PER_DAY];
      case TIME_OF_DAY_SIN -> DAY.sines[(int) value % MINUTES_PER_DAY];
      case DAY_OF_WEEK_COS -> WEEK.cosines[(int) value / MINUTES_PER_DAY];
      case DAY_OF_WEEK_SIN -> WEEK.sines[(int) value / MINUTES_PER_DAY];
    };
  }

  public boolean isCosine() {
    return this == TIME_OF_DAY_COS || this == DAY_OF_WEEK_COS;
  }

  public boolean isSine() {
    return this == TIME_OF_DAY_SIN || this == DAY_OF_WEEK_SIN;
  }

  /** The sine axis of the same circle. Call it on a cosine axis. */
  Axis sine() {
    return this == TIME_OF_DAY_COS ? TIME_OF_DAY_SIN : DAY_OF_WEEK_SIN;
  }

  /** The name of this axis's circle. Call it on a cosine axis. */
  public String circleName() {
    return this == TIME_OF_DAY_COS ? "time of day" : "day of week";
  }

  /**
   * The time in the direction of a point on this axis's circle, in hours since midnight or days
   * since Monday. Call it on a cosine axis.
   */
  public double place(double cosine, double sine) {
    double turns = StrictMath.atan2(sine, cosine) / (2 * Math.PI);
    // Rounding noise just below zero would otherwise read as the end of the circle.
    double share = Math.abs(turns) < 1e-12 ? 0 : turns - Math.floor(turns);
    return share * (this == TIME_OF_DAY_COS ? 24 : DAYS_PER_WEEK);
  }

  /** The {@link #place} in words, such as "03:15" or "Sunday". */
  String placeName(double cosine, double sine) {
    double place = place(cosine, sine);
    return this == TIME_OF_DAY_COS
        ? LocalTime.MIDNIGHT.plusMinutes(Math.round(60 * place)).toString()
        : CalendarNames.of(DayOfWeek.MONDAY.plus(Math.round(place)));
  }

  /** Evenly spaced points on the unit circle. StrictMath gives every JVM the same bits. */
  private static final class Circle {
    final double[] cosines;
    final double[] sines;

    Circle(int steps) {
      cosines = new double[steps];
      sines = new double[steps];
      Arrays.setAll(cosines, step -> StrictMath.cos(2 * Math.PI * step / steps));
      Arrays.setAll(sines, step -> StrictMath.sin(2 * Math.PI * step / steps));
    }
  }
}
