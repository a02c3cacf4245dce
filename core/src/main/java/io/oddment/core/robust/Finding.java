package io.oddment.core.robust;

import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.function.LongFunction;

/**
 * The result of {@link Sequel#examine} for one value: all that is needed to judge the value, and to
 * advance past it.
 */
sealed interface Finding {
  long time();

  double reading();

  Unit unit();

  /** A value on a holiday. */
  record OnHoliday(long time, double reading, Unit unit, PastHolidays.Day day) implements Finding {}

  /**
   * A value on an ordinary day. The numbers after {@code unit} are in the model's unit.
   *
   * @param steps since the last reading that the forecast followed
   * @param doubted how many readings in a row just before it the forecast did not follow
   * @param unknown the part of the value that is forecast
   * @param deviation the standard deviation of the forecast's error
   */
  record Ordinary(
      long time,
      double reading,
      Unit unit,
      long steps,
      int doubted,
      double value,
      double trend,
      double unknown,
      double deviation,
      Departure error,
      Departure fromLevel)
      implements Finding {}

  /** A departure in one view, and the part of it that is evidence divided by the view's limit. */
  record Departure(double amount, double share) {}

  default void write(WordWriter out) {
    out.add(time()).add(reading()).add(unit().scale().offset()).add(unit().isTotal());
    out.add(unit().base()).add(unit().steps()).add(this instanceof OnHoliday);
    if (this instanceof OnHoliday special) {
      special.day().write(out);
    } else if (this instanceof Ordinary found) {
      out.add(found.steps()).add(found.doubted()).add(found.value()).add(found.trend());
      out.add(found.unknown()).add(found.deviation());
      out.add(found.error().amount()).add(found.error().share());
      out.add(found.fromLevel().amount()).add(found.fromLevel().share());
    }
  }

  static Finding read(WordReader in, LongFunction<String> holidayAt) {
    long time = in.nextLong();
    double reading = in.nextDouble();
    Unit unit =
        new Unit(new Scale(in.nextDouble()), in.nextBoolean(), in.nextDouble(), in.nextDouble());
    if (in.nextBoolean()) {
      return new OnHoliday(time, reading, unit, PastHolidays.Day.read(in, holidayAt));
    }
    return new Ordinary(
        time,
        reading,
        unit,
        in.nextLong(),
        in.nextInt(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextDouble(),
        new Departure(in.nextDouble(), in.nextDouble()),
        new Departure(in.nextDouble(), in.nextDouble()));
  }
}
