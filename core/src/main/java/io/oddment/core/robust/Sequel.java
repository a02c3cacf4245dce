package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.series.Reading;
import io.oddment.core.stats.Ranks;

/**
 * Judges the readings that follow an {@link Analysis}, one at a time, by two views: the forecast,
 * and the level of the past.
 *
 * <p>The limit on the forecast's error is the largest error so far, held between one and three
 * times the routine limit. In a series with frequent faults it is the routine limit. For a reading
 * that sets a record (see {@link Extremes}) it drops to about five deviations if that is lower, and
 * only such a reading is judged by the level.
 */
final class Sequel {
  /** The level of the past is the median of this many readings, as in the widest view. */
  private static final int LEVEL_READINGS = 1024;

  /** In fewer readings than this, a series that wanders may not have shown it yet. */
  private static final int LEAST_FOR_LEVEL = 256;

  /** In deviations: Gaussian noise passes this about once in two million readings. */
  private static final double BEYOND_CHANCE = 5;

  /** An error of this many limits is an anomaly even if there has been a larger one. */
  private static final double GROSS = 3;

  private final Analysis learned;
  private final Forecaster forecaster;
  private final Doubt doubt;
  private final View errors;
  private final View levels;
  private final double level;
  private final double levelWeight;
  private final Extremes asRead = new Extremes();
  private final Extremes adjusted = new Extremes();
  private double largestError;
  private double pendingError;
  private double lastError;
  private int index;
  private boolean outdated;
  private long lastTime;
  private double lastReading;
  private double lastValue;

  /**
   * One value at the next time.
   *
   * @param measured the reading, or what it adds per step to a running total
   * @param known the part of that which is not forecast
   * @param error from the forecast
   * @param errorShare of its limit
   * @param fromLevel the departure from the level and season of the past
   */
  record Finding(
      long time,
      double reading,
      long steps,
      double measured,
      double known,
      double error,
      double errorShare,
      double fromLevel,
      double levelShare) {}

  Sequel(Analysis learned, double lastReading) {
    this.learned = learned;
    this.forecaster = learned.forecasts.latest();
    this.index = learned.values.length;
    this.lastTime = learned.timeline.time(index - 1);
    this.lastReading = lastReading;
    double[] missed = new double[index];
    double[] flat = new double[index];
    int doubted = 0;
    for (int i = 0; i < index; i++) {
      double value = learned.values[i] - learned.known[i];
      missed[i] = value - learned.forecasts.expected(i);
      flat[i] = learned.values[i] - learned.seasons.effects()[i];
      doubted = learned.forecasts.taken(i) == value ? 0 : doubted + 1;
    }
    for (int i = 0; i < index - doubted; i++) {
      largestError = Math.max(largestError, Math.abs(missed[i]));
    }
    double median = Ranks.median(flat, Math.max(0, index - LEVEL_READINGS), index);
    for (int i = 0; i < index; i++) {
      flat[i] -= median;
      asRead.add(learned.values[i]);
      adjusted.add(flat[i]);
    }
    this.level = median;
    this.errors = learned.views.learner().view(0, missed);
    this.levels =
        learned
            .views
            .learner()
            .withoutFaults()
            .noBetterThan(Views.leastUsual(learned.seasons))
            .view(0, flat);
    // The drift is not subtracted here, so the level has little weight in a series that keeps
    // rising.
    this.levelWeight =
        index < LEAST_FOR_LEVEL
            ? 0
            : Math.min(
                learned.views.regularity(),
                Views.regularityOf(learned.views.swing(), levels.routine().usual()));
    this.lastValue = learned.values[index - 1] - learned.known[index - 1];
    this.doubt = new Doubt(forecaster, doubted, lastValue);
  }

  /** Changes nothing. Takes the change of the reading after, or 0 if that may not be consulted. */
  Finding examine(long time, double reading, double nextStep) {
    long steps = learned.timeline.stepsBetween(lastTime, time);
    double measured = learned.isTotal ? (reading - lastReading) / steps : reading;
    double effect = learned.seasons.effectAt(time);
    double known = (learned.seasons.sharp() ? effect : 0) + learned.knownDrift * index;
    double value = measured - known;
    double error = value - forecaster.forecast() - doubt.wayBack(value);
    double fromLevel = measured - effect - level;
    boolean isNew = asRead.isNew(measured) || adjusted.isNew(fromLevel);

    double regularity = learned.views.regularity();
    double abrupt =
        doubt.doubted() > 0
            ? error
            : Jumps.withoutSlope(error, lastError, learned.isTotal ? 0 : nextStep);
    // It must show as a step too, or it is the forecast that has gone astray.
    double asStep =
        doubt.doubted() > 0
            ? Double.POSITIVE_INFINITY
            : Math.abs(value - lastValue) + 2 * errors.routine().usual();
    double counted =
        Math.min(Math.abs(abrupt), asStep) * Math.max(regularity, 1.0 / (steps + doubt.doubted()));
    double routine = Math.max(errors.routine().limit(), errors.places().atLater(time));
    boolean hasFaults = errors.routine().faulty() < Double.POSITIVE_INFINITY;
    double limit = hasFaults ? routine : Ranks.middle(largestError, routine, GROSS * routine);
    double lowered = isNew ? Math.min(limit, chanceLimit(errors)) : limit;
    // Noise that has grown since shows first in the recent errors.
    double errorShare =
        Scores.ratio(counted, Math.max(lowered, BEYOND_CHANCE * forecaster.deviation(1)));
    double levelShare =
        isNew ? levelWeight * Scores.ratio(Math.abs(fromLevel), chanceLimit(levels)) : 0;
    return new Finding(
        time, reading, steps, measured, known, error, errorShare, fromLevel, levelShare);
  }

  void settle(Reading reading, Finding finding, Judge judge) {

    // As in a whole series, the forecast does not follow an excursion from the level.
    boolean isExcursion =
        finding.levelShare() > RobustSettings.LOWEST_BAR
            && Math.abs(finding.fromLevel()) > Math.abs(finding.error());
    double departure = isExcursion ? finding.fromLevel() : finding.error();
    Evidence evidence = judge.start(finding.measured(), departure);
    evidence.add(errors, finding.error(), finding.errorShare(), true);
    evidence.add(levels, finding.fromLevel(), finding.levelShare(), false);
    double scale = learned.isTotal ? finding.steps() : 1;
    double deviation = forecaster.deviation(finding.steps() + doubt.doubted());
    judge.settle(
        reading,
        finding.reading() - scale * departure,
        scale * deviation,
        forecaster.order(),
        learned);
  }

  /** Goes on with one of the values that were examined. The rest is as in {@link Doubt#suspect}. */
  void advance(Finding finding, double[] laterSteps, boolean seriesEnds) {
    double value = finding.measured() - finding.known();
    boolean isSuspect = finding.errorShare() > RobustSettings.LOWEST_BAR;
    if (isSuspect) {
      doubt.suspect(value, laterSteps, seriesEnds);
    } else {
      doubt.trust(value, finding.steps());
      // The first reading of a fault must not make the rest of it look ordinary.
      largestError = Math.max(largestError, Math.max(pendingError, Math.abs(finding.error())));
    }
    pendingError = isSuspect ? Math.max(pendingError, Math.abs(finding.error())) : 0;
    lastError = isSuspect ? 0 : finding.error();
    asRead.add(finding.measured());
    adjusted.add(finding.fromLevel());
    outdated = learned.isTotal && finding.reading() < lastReading;
    lastTime = finding.time();
    lastValue = value;
    lastReading = finding.reading();
    index++;
  }

  /** Whether what it took for a running total has just fallen. */
  boolean isOutdated() {
    return outdated;
  }

  private double chanceLimit(View view) {
    double deviation = view.routine().usual() / Routine.GAUSSIAN_USUAL;
    return Math.max(
        Routine.LEAST_STEPS * learned.views.resolution(),
        BEYOND_CHANCE * deviation * Routine.allowanceFor(learned.values.length));
  }
}
