package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import io.oddment.core.seriesmodel.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Collects one reading's departures from all views, and keeps the highest score and the view with
 * the most {@link #strength}. Values are in the model's unit. One object is reused for every
 * reading.
 *
 * @param <V> the kind of view
 */
final class Evidence<V> {
  private final RobustSettings settings;
  private double value;
  private double forecast;
  private double score;
  private @Nullable V view;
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
   * @param from null for the comparison with other holidays, which is no view
   * @param amount the reading minus what the view expects
   * @param share the counted departure divided by the view's limit, times the view's weight
   * @param isNear whether a given min_change replaces the learned limit. If false, the departure
   *     must exceed both
   */
  void add(@Nullable V from, double amount, double share, boolean isNear) {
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

  /** Whether a departure of this size, with this limit, could raise the score or the strength. */
  boolean heeds(double size, double limit) {
    return size > strength * settings.bar() * limit || settings.minChange() != null;
  }

  /**
   * The largest share of a limit, scaled so that on Gaussian noise it is in standard deviations.
   */
  double score() {
    return Math.min(Scores.MAX, Routine.GAUSSIAN_LIMIT * score);
  }

  /**
   * The largest share of a limit at the user's sensitivity. A view counts only if the reading
   * departs from it in the same direction as from the forecast.
   */
  double strength() {
    return strength;
  }

  /** The view that gave the {@link #strength}; null if none did, or if the holidays did. */
  @Nullable V view() {
    return view;
  }

  /** The value at which {@link #view} would just flag the reading. */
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
