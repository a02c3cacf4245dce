package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.View;
import org.jspecify.annotations.Nullable;

/**
 * Collects one reading's departures from all views, and keeps the highest score and the view that
 * comes nearest to flagging it. Values are in the model's unit. One object is reused for every
 * reading.
 */
final class Evidence {
  private final RobustSettings settings;
  private double value;
  private double forecast;
  private double score;
  private @Nullable View view;
  private double departure;
  private double strength;

  Evidence(RobustSettings settings) {
    this.settings = settings;
  }

  void start(double newValue, double newForecast) {
    forecast = newForecast;
    value = newValue;
    score = 0;
    view = null;
    departure = 0;
    strength = 0;
  }

  /**
   * Adds one view's result for the reading.
   *
   * @param amount the reading minus what the view expects
   * @param share the counted departure divided by the view's limit, times the view's weight
   * @param isNear whether a given min_change replaces the learned limit. If false, both must be
   *     passed
   */
  void add(View from, double amount, double share, boolean isNear) {
    if (!settings.direction().watches(amount)) {
      return;
    }
    score = Math.max(score, share);
    double used = share / settings.bar();
    Tolerance minChange = settings.minChange();
    if (minChange != null) {
      double ofChange = Judge.shareOf(minChange, value, value - amount);
      used = isNear ? ofChange : Math.min(used, ofChange);
    }
    if (used > strength && (amount > 0) == (value > forecast)) {
      view = from;
      departure = amount;
      strength = used;
    }
  }

  /** Whether a departure against a limit could raise the score or the strength. */
  boolean heeds(double size, double limit) {
    return size > strength * settings.bar() * limit || settings.minChange() != null;
  }

  /** The largest share of a limit, scaled so that Gaussian noise scores in deviations. */
  double score() {
    return Math.min(Scores.MAX, Routine.GAUSSIAN_LIMIT * score);
  }

  /**
   * The largest share of a limit, at this sensitivity, among the views that agree with the
   * forecast.
   */
  double strength() {
    return strength;
  }

  /** The view of that share; null if none agrees with the forecast. */
  @Nullable View view() {
    return view;
  }

  /** The value at which that view would just flag the reading. */
  double limit() {
    return value - departure + departure / strength;
  }

  double value() {
    return value;
  }

  double forecast() {
    return forecast;
  }

  double error() {
    return value - forecast;
  }
}
