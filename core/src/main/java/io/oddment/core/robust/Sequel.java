package io.oddment.core.robust;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.robust.Finding.Departure;
import io.oddment.core.robust.Finding.OnHoliday;
import io.oddment.core.robust.Finding.Ordinary;
import io.oddment.core.series.Reading;
import io.oddment.core.series.Shape;
import io.oddment.core.seriesmodel.LaterView;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.stats.Ranks;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.Arrays;

/**
 * Judges the readings that follow an {@link Analysis}, one at a time. The season and the limits in
 * its {@link Outlook} stay as they were learned, {@link Doubt} chooses the repairs, and {@link
 * Forecaster} and {@link Judge} work as they do for a whole series.
 *
 * <p>Two rules adjust the learned limits. The limit on the forecast's error rises to the largest
 * error so far, but at most to {@link #GROSS} times what was learned. For a reading that sets a
 * record (see {@link Extremes}), that limit and the one on the departure from the level drop to
 * about five standard deviations.
 */
final class Sequel {
  /** In deviations: Gaussian noise passes this about once in two million readings. */
  private static final double BEYOND_CHANCE = 5;

  /** An error of this many limits is an anomaly even if there has been a larger one. */
  private static final double GROSS = 3;

  /**
   * An error of this many times the limit is taken for a code such as -9999. It is left out of the
   * largest error and the {@link Extremes}.
   */
  private static final double ABSURD = 100;

  private final RobustSettings settings;
  private final Outlook outlook;
  private final PastHolidays holidays;
  private final Forecaster forecaster;
  private final Doubt doubt;
  private final Extremes extremes;

  private double largestError;
  private double pendingError;
  private double lastError;
  private boolean outdated;
  private long lastTime;
  private double lastReading;
  private long lastOrdinaryTime;
  private double lastValue;
  private double trend;

  Sequel(Analysis learned, RobustSettings settings) {
    Measured measured = learned.measured();
    SeriesModel model = learned.model();
    PastViews views = PastViews.of(learned);
    int lastLearned = model.values().length - 1;
    this.settings = settings;
    this.outlook = Outlook.of(learned, views);
    this.extremes = new Extremes();
    this.holidays = measured.holidaysUnder(model, settings);
    this.forecaster = learned.forecasts().carryOn();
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

  /** Reads what {@link #write} wrote. The settings must be those of the writer. */
  Sequel(WordReader in, RobustSettings settings) {
    this.settings = settings;
    this.outlook = Outlook.read(in, settings.axis());
    this.holidays = PastHolidays.read(in, this::holidayAt);
    this.forecaster = new Forecaster(in);
    this.doubt = new Doubt(in);
    this.extremes = new Extremes(in);
    this.largestError = in.nextDouble();
    this.pendingError = in.nextDouble();
    this.lastError = in.nextDouble();
    this.outdated = in.nextBoolean();
    this.lastTime = in.nextLong();
    this.lastReading = in.nextDouble();
    this.lastOrdinaryTime = in.nextLong();
    this.lastValue = in.nextDouble();
    this.trend = in.nextDouble();
  }

  void write(WordWriter out) {
    outlook.write(out);
    holidays.write(out);
    forecaster.write(out);
    doubt.write(out);
    extremes.write(out);
    out.add(largestError).add(pendingError).add(lastError).add(outdated);
    out.add(lastTime).add(lastReading).add(lastOrdinaryTime).add(lastValue).add(trend);
  }

  /** The name of the holiday at a time, which must be on one. */
  String holidayAt(long time) {
    return requireNonNull(settings.holidayAt(outlook.timeline(), time));
  }

  /**
   * Measures a reading against the forecast and the level, without changing any state.
   *
   * @param nextReading the following reading, or {@code reading} again if none may be consulted
   */
  Finding examine(long time, double reading, double nextReading) {
    Timeline timeline = outlook.timeline();
    Unit unit =
        outlook.isTotal()
            ? new Unit(outlook.scale(), true, lastReading, timeline.stepsBetween(lastTime, time))
            : new Unit(outlook.scale(), false, 0, 1);
    double value = unit.toModel(reading);
    double effect = outlook.effectAt(time);
    double sharpEffect = outlook.isSharp() ? effect : 0;
    String holiday = settings.holidayAt(timeline, time);
    if (holiday != null) {
      double level =
          forecaster.forecast()
              + trend
              - (outlook.isSharp() ? 0 : outlook.effectAt(lastOrdinaryTime));
      return new OnHoliday(
          time,
          reading,
          unit,
          new PastHolidays.Day(
              holiday, timeline.stepOfDay(time), time, value, level, level + effect));
    }
    long gap = timeline.stepsBetween(lastOrdinaryTime, time);
    double risen =
        settings.order() != null
            ? 0
            : trend
                + SeriesModel.rise(outlook.drift(), gap, value - sharpEffect - trend - lastValue);
    double unknown = value - sharpEffect - risen;
    double fromLevel = value - effect - outlook.level();
    boolean isNew = extremes.isNew(fromLevel);
    long steps = gap + doubt.doubted();
    double nextStep = outlook.isTotal() ? 0 : unit.toModel(nextReading) - value;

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
    LaterView levels = outlook.levels();
    return new Departure(
        departure,
        levels.weight() * Scores.ratio(Math.abs(departure), limitOf(levels, time, isNew, 0)));
  }

  private Departure errorOf(long time, double unknown, long steps, double nextStep, boolean isNew) {
    LaterView errors = outlook.errors();
    double missed = unknown - forecaster.forecast();
    double error = missed - doubt.wayBack(missed);
    double abrupt = Math.abs(error);
    if (doubt.doubted() == 0) {
      abrupt = Jumps.abruptSize(error, lastError, nextStep, unknown - lastValue, errors.routine());
    }
    double counted = abrupt * Math.max(outlook.regularity(), 1.0 / steps);

    // The limit is at least five deviations of the recent errors, since they are the first to show
    // noise that has grown since the limit was learned.
    return new Departure(
        error,
        Scores.ratio(
            counted,
            Math.max(
                limitOf(errors, time, isNew, largestError),
                BEYOND_CHANCE * forecaster.deviation(1))));
  }

  void settle(Reading reading, Finding finding, Judge<LaterView> judge) {
    if (finding instanceof OnHoliday special) {
      judge.settle(
          reading,
          special.unit(),
          special.day(),
          holidays,
          forecaster.order(),
          outlook.near().limitAt(special.time()),
          outlook.reasons());
    } else if (finding instanceof Ordinary found) {
      Departure error = found.error();
      Departure fromLevel = found.fromLevel();
      // The forecast may have followed a gradual excursion from the level. The expected value is
      // then the level plus the season, as it is after the repairs in a whole series.
      boolean isExcursion =
          fromLevel.share() > RobustSettings.LOWEST_BAR
              && Math.abs(fromLevel.amount()) > Math.abs(error.amount());
      Evidence<LaterView> evidence =
          judge.start(found.value(), found.value() - (isExcursion ? fromLevel : error).amount());
      evidence.add(outlook.errors(), error.amount(), error.share(), true);
      evidence.add(outlook.levels(), fromLevel.amount(), fromLevel.share(), false);
      judge.settle(
          reading,
          found.unit(),
          found.deviation(),
          forecaster.order(),
          view -> groundsOf(reading, found, evidence, view));
    }
  }

  private Judge.Grounds groundsOf(
      Reading reading, Ordinary found, Evidence<LaterView> evidence, LaterView view) {
    long time = reading.time();
    Shape shape =
        Shapes.isOutage(found.unit(), outlook.effectAt(time), evidence)
            ? Shape.OUTAGE
            : Shapes.soFar(found.error().share() > RobustSettings.LOWEST_BAR, found.doubted());
    return new Judge.Grounds(
        shape,
        outlook
            .reasons()
            .ofOrdinary(
                found.unit(),
                reading,
                evidence.forecast(),
                view.usualAt(time),
                outlook.othersAt(time)));
  }

  /**
   * Moves on past a time, with the finding for the value that was chosen at that time.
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
    outdated = outlook.isTotal() && finding.reading() < lastReading;
    lastTime = finding.time();
    lastReading = finding.reading();
  }

  private void follow(Ordinary found, double[] later, boolean seriesEnds) {
    double missed = found.unknown() - forecaster.forecast();

    double size = Math.abs(found.error().amount());
    boolean isSuspect = found.error().share() > RobustSettings.LOWEST_BAR;
    if (isSuspect) {
      // After a fault or a jump, the next readings stay near the new value. If suspects keep moving
      // instead, the noise has grown.
      if (found.doubted() > 0
          && forecaster.isUnusual(forecaster.forecast() + found.unknown() - lastValue, 2)) {
        forecaster.widen();
      }
      forecaster.take(found.unknown(), doubt.suspect(missed, stepsOf(found, later), seriesEnds), 1);
    } else {
      forecaster.take(found.unknown(), doubt.trust(missed), found.steps());
      // The errors of a run of suspects wait in pendingError until the run ends. Otherwise the
      // first reading of a fault would raise the limit for the rest of it.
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
    Scale scale = outlook.scale();
    Arrays.setAll(
        steps,
        i -> scale.toModel(later[i]) - scale.toModel(i == 0 ? found.reading() : later[i - 1]));
    return steps;
  }

  /** Whether a series that was learned as a running total just fell, and must be learned again. */
  boolean isOutdated() {
    return outdated;
  }

  private boolean isAbsurd(double error) {
    return Math.abs(error) > ABSURD * outlook.errors().routine().limit();
  }

  /**
   * A view's limit at a time, adjusted as the class comment says. The largest error so far does not
   * raise it if the series has frequent faults or is compared by ratios, since that error is then
   * likely to be a fault or a holiday.
   */
  private double limitOf(LaterView view, long time, boolean setsRecord, double largest) {
    Routine routine = view.routine();
    double limit = view.limitAt(time);
    if (!routine.ofTotal() && routine.faulty() == Double.POSITIVE_INFINITY) {
      limit = Ranks.middle(largest, limit, GROSS * limit);
    }
    double deviation = view.usualAt(time) / Routine.GAUSSIAN_USUAL;
    double byChance =
        Math.max(Routine.LEAST_STEPS * outlook.resolution(), BEYOND_CHANCE * deviation);
    return setsRecord ? Math.min(limit, byChance) : limit;
  }
}
