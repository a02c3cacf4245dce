package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.series.Reading;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * Carries the stages of an {@link Analysis} on over the readings that follow it, one at a time. The
 * season and the limits of the {@link PastViews} stay as they were learned, {@link Doubt} chooses
 * the repairs, and the same {@link Forecaster} and {@link Judge} do the rest.
 *
 * <p>Without hindsight the past also moves a limit. That on the forecast's error rises to the
 * largest error so far, up to three times its routine. For a reading that sets a record (see {@link
 * Extremes}) both limits drop to about five deviations.
 */
final class Sequel {
  /** In deviations: Gaussian noise passes this about once in two million readings. */
  private static final double BEYOND_CHANCE = 5;

  /** An error of this many limits is an anomaly even if there has been a larger one. */
  private static final double GROSS = 3;

  /** An error of this many limits is a code such as -9999, and sets no record. */
  private static final double ABSURD = 100;

  private final RobustSettings settings;
  private final SeriesModel model;
  private final boolean isTotal;
  private final PastViews views;
  private final PastHolidays holidays;
  private final Forecaster forecaster;
  private final Doubt doubt;

  private final Extremes extremes = new Extremes();
  private final int lastLearned;

  private double largestError;
  private double pendingError;
  private double lastError;
  private boolean outdated;
  private long lastTime;
  private double lastReading;
  private long lastOrdinaryTime;
  private double lastValue;
  private double trend;

  /** What is found out about one value at the next time. */
  sealed interface Finding {
    long time();

    double reading();

    Unit unit();
  }

  /** A value on a holiday. */
  record OnHoliday(long time, double reading, Unit unit, PastHolidays.Day day) implements Finding {}

  /**
   * A value on an ordinary day. The numbers after the unit are in the model's.
   *
   * @param steps since the last reading that the forecast followed
   * @param doubted how many readings just before it were suspects
   * @param unknown the part of the value that is forecast
   * @param deviation of the forecast's error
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

  /** A departure in one view, and the share of its limit that counts. */
  record Departure(double amount, double share) {}

  Sequel(Analysis learned, RobustSettings settings) {
    Measured measured = learned.measured();
    this.settings = settings;
    this.model = learned.model();
    this.isTotal = measured.isTotal();
    this.views = PastViews.of(learned);
    this.holidays = measured.holidaysUnder(model, settings);
    this.forecaster = learned.forecasts().carryOn();
    this.lastLearned = model.values().length - 1;
    this.lastTime = measured.timeline().time(measured.readings().length - 1);
    this.lastReading = measured.readings()[measured.readings().length - 1];
    this.lastOrdinaryTime = model.timeline().time(lastLearned);
    this.lastValue = learned.unknown()[lastLearned];
    this.trend = settings.order() == null ? model.trend()[lastLearned] : 0;
    int trusted = lastLearned + 1;
    while (trusted > 0
        && learned.forecasts().taken(trusted - 1) != learned.unknown()[trusted - 1]) {
      trusted--;
    }
    for (int i = 0; i <= lastLearned; i++) {
      double error = views.errors().departures()[i];
      if (!isAbsurd(error)) {
        largestError = Math.max(largestError, i < trusted ? Math.abs(error) : 0);

        extremes.add(views.levels().departures()[i]);
      }
    }
    this.doubt = new Doubt(lastLearned + 1 - trusted);
    if (doubt.isOver()) {
      forecaster.take(lastValue, doubt.adopt(lastValue - forecaster.forecast()), 1);
    }
  }

  /** Changes nothing. Takes the reading after, or this one again if that may not be consulted. */
  Finding examine(long time, double reading, double nextReading) {
    Timeline timeline = model.timeline();
    Unit unit =
        isTotal
            ? new Unit(model.scale(), true, lastReading, timeline.stepsBetween(lastTime, time))
            : new Unit(model.scale(), false, 0, 1);
    double value = unit.toModel(reading);
    double effect = model.seasons().effectAt(time);
    double sharpEffect = model.seasons().sharp() ? effect : 0;
    String holiday = settings.holidayAt(timeline, time);
    if (holiday != null) {
      double level =
          forecaster.forecast()
              + trend
              - (model.seasons().sharp() ? 0 : model.seasons().effectAt(lastOrdinaryTime));
      return new OnHoliday(
          time, reading, unit, Measured.dayOf(holiday, time, value, level, level + effect, model));
    }
    long gap = timeline.stepsBetween(lastOrdinaryTime, time);
    double risen =
        settings.order() != null
            ? 0
            : trend + SeriesModel.rise(model.drift(), gap, value - sharpEffect - trend - lastValue);
    double unknown = value - sharpEffect - risen;
    double fromLevel = value - effect - views.level();
    boolean isNew = extremes.isNew(fromLevel);
    long steps = gap + doubt.doubted();
    double nextStep = isTotal ? 0 : unit.toModel(nextReading) - value;

    return new Ordinary(
        time,
        reading,
        unit,
        steps,
        doubt.doubted(),
        value,
        risen,
        unknown,
        forecaster.deviation(steps),
        errorOf(time, unknown, steps, nextStep, isNew),
        fromLevelOf(time, fromLevel, isNew));
  }

  private Departure fromLevelOf(long time, double departure, boolean isNew) {
    View levels = views.levels();
    return new Departure(
        departure,
        levels.weight() * Scores.ratio(Math.abs(departure), limitOf(levels, time, isNew, 0)));
  }

  private Departure errorOf(long time, double unknown, long steps, double nextStep, boolean isNew) {
    View errors = views.errors();
    double missed = unknown - forecaster.forecast();
    double error = missed - doubt.wayBack(missed);
    double abrupt = Math.abs(error);
    if (doubt.doubted() == 0) {
      abrupt = Jumps.abruptSize(error, lastError, nextStep, unknown - lastValue, errors.routine());
    }
    double counted = abrupt * Math.max(model.views().regularity(), 1.0 / steps);

    // Noise that has grown since shows first in the recent errors.
    return new Departure(
        error,
        Scores.ratio(
            counted,
            Math.max(
                limitOf(errors, time, isNew, largestError),
                BEYOND_CHANCE * forecaster.deviation(1))));
  }

  void settle(Reading reading, Finding finding, Judge judge) {
    if (finding instanceof OnHoliday special) {
      judge.settle(reading, special.unit(), special.day(), holidays, forecaster.order(), model);
    } else if (finding instanceof Ordinary found) {
      Departure error = found.error();
      Departure fromLevel = found.fromLevel();
      // As in a whole series, the forecast does not follow an excursion from the level.
      boolean isExcursion =
          fromLevel.share() > RobustSettings.LOWEST_BAR
              && Math.abs(fromLevel.amount()) > Math.abs(error.amount());
      Evidence evidence =
          judge.start(found.value(), found.value() - (isExcursion ? fromLevel : error).amount());
      evidence.add(views.errors(), error.amount(), error.share(), true);
      evidence.add(views.levels(), fromLevel.amount(), fromLevel.share(), false);
      judge.settle(
          reading,
          found.unit(),
          found.deviation(),
          forecaster.order(),
          model,
          view -> Shapes.soFar(error.share() > RobustSettings.LOWEST_BAR, found.doubted()));
    }
  }

  /**
   * Goes on with one of the values that were examined.
   *
   * @param later the later readings that may be consulted
   * @param seriesEnds whether no reading follows those
   */
  void advance(Finding finding, double[] later, boolean seriesEnds) {
    if (finding instanceof OnHoliday special) {
      holidays.add(special.day());
    } else if (finding instanceof Ordinary found) {
      follow(found, later, seriesEnds);
    }
    outdated = isTotal && finding.reading() < lastReading;
    lastTime = finding.time();
    lastReading = finding.reading();
  }

  private void follow(Ordinary found, double[] later, boolean seriesEnds) {
    double missed = found.unknown() - forecaster.forecast();

    double size = Math.abs(found.error().amount());
    boolean isSuspect = found.error().share() > RobustSettings.LOWEST_BAR;
    if (isSuspect) {
      // A fault or a jump stays where it went. Readings that keep moving are noise that has grown.
      if (found.doubted() > 0
          && forecaster.isUnusual(forecaster.forecast() + found.unknown() - lastValue, 2)) {
        forecaster.widen();
      }
      forecaster.take(found.unknown(), doubt.suspect(missed, stepsOf(found, later), seriesEnds), 1);
    } else {
      forecaster.take(found.unknown(), doubt.trust(missed), found.steps());
      // The first reading of a fault must not make the rest of it look ordinary.
      largestError = Math.max(largestError, Math.max(pendingError, size));
    }
    if (!isAbsurd(size)) {
      pendingError = isSuspect ? Math.max(pendingError, size) : 0;

      extremes.add(found.fromLevel().amount());
    }
    lastError = isSuspect ? 0 : found.error().amount();
    lastOrdinaryTime = found.time();
    lastValue = found.unknown();
    trend = found.trend();
  }

  private double[] stepsOf(Ordinary found, double[] later) {
    double[] steps = new double[later.length];
    Scale scale = model.scale();
    Arrays.setAll(
        steps,
        i -> scale.toModel(later[i]) - scale.toModel(i == 0 ? found.reading() : later[i - 1]));
    return steps;
  }

  /** Whether what it took for a running total has just fallen. */
  boolean isOutdated() {
    return outdated;
  }

  private boolean isAbsurd(double error) {
    return Math.abs(error) > ABSURD * views.errors().routine().limit();
  }

  /**
   * Where faults are frequent, or are the holidays of a total, the largest so far excuses nothing.
   */
  private double limitOf(View view, long time, boolean setsRecord, double largest) {
    Routine routine = view.routine();
    double limit = view.limitNear(time, lastLearned);
    if (!routine.ofTotal() && routine.faulty() == Double.POSITIVE_INFINITY) {
      limit = Ranks.middle(largest, limit, GROSS * limit);
    }
    double deviation = routine.usual() * view.noiseNear(time, lastLearned) / Routine.GAUSSIAN_USUAL;
    double byChance =
        Math.max(Routine.LEAST_STEPS * model.views().resolution(), BEYOND_CHANCE * deviation);
    return setsRecord ? Math.min(limit, byChance) : limit;
  }
}
