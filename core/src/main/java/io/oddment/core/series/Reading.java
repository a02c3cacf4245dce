package io.oddment.core.series;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Wording;
import io.oddment.core.arima.Order;
import org.jspecify.annotations.Nullable;

/** One value of a series, and the verdict that a detector writes on it. Absent numbers are NaN. */
public final class Reading {
  private static final String SHARED_TIME = "; several values have this time, so check group_by.";

  final double value;

  /** The time, encoded as the series' {@link TimeScale} says. */
  long time;

  /** The reading with the next larger value at the same time. Such readings are called rivals. */
  @Nullable Reading rival;

  /** Whether another value has the same time. */
  boolean sharesTime;

  @Nullable Status status;
  boolean anomaly;
  boolean suspect;
  double score = Double.NaN;
  double strength = Double.NaN;
  double expected = Double.NaN;
  double lowerBound = Double.NaN;
  double upperBound = Double.NaN;
  @Nullable String reason;
  @Nullable Shape shape;
  @Nullable String rules;
  @Nullable Order order;
  @Nullable Transition transition;

  /**
   * The move between {@link LevelStates} that the second stage of {@link ClassicDetector} judged.
   * States are numbered from 0, in ascending order of value.
   */
  public record Transition(
      double previousValue, int previousState, int state, double anomalyProbability) {}

  Reading(double value) {
    this.value = value;
  }

  /** A reading that no detector sees. */
  public static Reading unjudged(Status status) {
    Reading reading = new Reading(Double.NaN);
    reading.status = status;
    return reading;
  }

  public double value() {
    return value;
  }

  public long time() {
    return time;
  }

  public @Nullable Reading rival() {
    return rival;
  }

  /**
   * The first stage: sets the forecast and its interval, outside which the reading is a suspect.
   */
  public void judge(
      double forecast, double halfWidth, Direction direction, double newScore, Order model) {
    judge(forecast, forecast - halfWidth, forecast + halfWidth, direction, newScore, model);
  }

  /** Likewise, for an interval that need not be centred. */
  public void judge(
      double forecast, double low, double high, Direction direction, double newScore, Order model) {
    status = Status.OK;
    expected = forecast;
    lowerBound = direction == Direction.ABOVE ? Double.NaN : low;
    upperBound = direction == Direction.BELOW ? Double.NaN : high;
    suspect = value < lowerBound || value > upperBound;
    score = newScore;
    order = model;
  }

  /** The second stage: makes a suspect an anomaly. {@code because} ends the reason's sentence. */
  public void confirm(String column, String because) {
    confirm(column, value > upperBound ? upperBound : lowerBound, Shape.SPIKE, because);
  }

  /** Likewise, but with the shape of the anomaly, and the limit that the reason should quote. */
  public void confirm(String column, double limit, Shape newShape, String because) {
    anomaly = true;
    shape = newShape;
    reason =
        Wording.beyondLimit(column, value, limit)
            + (sharesTime ? because.replaceFirst("\\.$", SHARED_TIME) : because);
  }

  public void setStrength(double share) {
    strength = share;
  }

  /** Of this reading and its rivals, the value nearest a target; the smaller on a tie. */
  public double nearest(double target) {
    double best = value;
    for (Reading other = rival; other != null; other = other.rival) {
      if (Math.abs(other.value - target) < Math.abs(best - target)) {
        best = other.value;
      }
    }
    return Scores.squarable(best);
  }

  /** Gives this reading and its rivals a status that needs no further verdict. */
  public void settleAll(Status reached) {
    for (Reading reading = this; reading != null; reading = reading.rival) {
      reading.status = reached;
    }
  }

  public Status status() {
    return requireNonNull(status, "The reading has not been judged yet");
  }

  public boolean isAnomaly() {
    return anomaly;
  }

  public boolean isSuspect() {
    return suspect;
  }

  public double score() {
    return score;
  }

  /** The reading's departure as a share of its limit, which is above 1 for an anomaly. */
  public double strength() {
    return strength;
  }

  /** Null unless the reading is an anomaly. */
  public @Nullable Shape shape() {
    return shape;
  }

  public double expected() {
    return expected;
  }

  public double lowerBound() {
    return lowerBound;
  }

  public double upperBound() {
    return upperBound;
  }

  public @Nullable String reason() {
    return reason;
  }

  /** The sensor rules that fired, separated by commas. */
  public @Nullable String rules() {
    return rules;
  }

  public @Nullable Order order() {
    return order;
  }

  public @Nullable Transition transition() {
    return transition;
  }
}
