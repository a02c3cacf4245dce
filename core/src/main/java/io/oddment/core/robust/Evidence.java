package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Collects one reading's departures from all views, and keeps the highest score and the view that
 * flags it. One object is reused for every reading.
 */
final class Evidence {
  private final RobustSettings settings;
  private double value;
  private double score;
  private @Nullable View view;
  private double error;
  private double strength;

  Evidence(RobustSettings settings) {
    this.settings = settings;
  }

  /** Takes the value, and its distance from the forecast. */
  void start(double newValue, double newError) {
    error = newError;
    value = newValue;
    score = 0;
    view = null;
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
    Tolerance minChange = settings.minChange();
    boolean passes = share > settings.bar();
    if (minChange != null) {
      passes = (passes || isNear) && minChange.separates(value, value - amount);
    }
    if (passes && Math.signum(amount) == Math.signum(error) && (view == null || share > strength)) {
      view = from;

      strength = share;
    }
  }

  /** Whether a departure against a limit could raise the score, or flag the reading. */
  boolean heeds(double departure, double limit) {
    return departure > Math.min(score, settings.bar()) * limit || settings.minChange() != null;
  }

  /** The largest share of a limit, scaled so that Gaussian noise scores in deviations. */
  double score() {
    return Math.min(Scores.MAX, Routine.GAUSSIAN_LIMIT * score);
  }

  /** The view in which the reading passes its limit by most; null if it passes none. */
  @Nullable View view() {
    return view;
  }

  double value() {
    return value;
  }

  double error() {
    return error;
  }
}
