package io.oddment.core.series;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Strengths;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import java.io.Serializable;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * The two-stage method of Liu, Li and Ye (2019): a reading outside the interval of an ARIMA
 * forecast is a suspect, and a rare move between level states confirms it.
 */
public final class ClassicDetector implements SeriesDetector {
  public static final int DEFAULT_WINDOW = 6;

  /**
   * The arguments of the two stages.
   *
   * @param minChange if the move between states is the likeliest one, a suspect is still confirmed
   *     when it differs from the previous value by more than this. Null turns that rule off
   */
  public record Settings(
      String column,
      double confidence,
      double minProbability,
      @Nullable Tolerance minChange,
      double minChangePercent)
      implements Serializable {}

  private final Settings settings;
  private final double standardErrors;
  private final RecentReadings recent;
  private final TransitionCounts transitions;
  private final boolean hasHistory;
  private final Departure departure = new Departure();

  public ClassicDetector(
      Settings settings, WindowForecaster forecaster, TransitionCounts transitions) {
    this.settings = settings;
    this.standardErrors = gaussianHalfWidth(settings.confidence());
    this.recent = new RecentReadings(forecaster);
    this.transitions = transitions;
    this.hasHistory = !transitions.isEmpty();
  }

  /** The standard deviations either side of a Gaussian's mean that hold this share of it. */
  public static double gaussianHalfWidth(double confidence) {
    return Math.sqrt(2) * Erf.erfInv(confidence);
  }

  @Override
  public void accept(Reading reading) {
    if (hasHistory && recent.isFull()) {
      WindowForecaster.Forecast forecast = recent.forecast();
      for (Reading each = reading; each != null; each = each.rival) {
        judge(each, forecast);
      }
      departure.accept(reading, recent.last());
    } else {
      reading.settleAll(Status.TOO_FEW_ROWS);
    }
    recent.advance(reading);
  }

  @Override
  public void flush() {
    departure.flush();
  }

  private void judge(Reading reading, WindowForecaster.Forecast forecast) {
    double value = reading.value;
    double previous = recent.last();
    int from = transitions.states().stateOf(previous);
    int to = transitions.states().stateOf(Scores.squarable(value));
    double probability = transitions.anomalyProbability(from, to);
    boolean rareMove = probability >= settings.minProbability();
    Tolerance minChange = settings.minChange();
    boolean longStep =
        probability == 0 && minChange != null && minChange.separates(value, previous);

    double score = Scores.ratio(Math.abs(value - forecast.value()), forecast.standardError());
    reading.judge(
        forecast.value(),
        standardErrors * forecast.standardError(),
        Direction.BOTH,
        score,
        forecast.order());
    reading.transition = new Reading.Transition(previous, from, to, probability);
    if (reading.suspect
        && (rareMove || longStep)
        && Tolerance.ofPercent(settings.minChangePercent(), forecast.value())
            .separates(value, forecast.value())) {
      reading.confirm(
          settings.column(),
          (rareMove ? ", after a rare move from " : ", after a step of more than min_change from ")
              + Wording.numberBeside(previous, value)
              + ".");
    }
    double ofForecast =
        Math.min(
            Scores.ratio(
                Math.abs(value - forecast.value()), standardErrors * forecast.standardError()),
            Strengths.ofLeastPercent(value, forecast.value(), settings.minChangePercent()));
    // The strength is the smaller of the two stages' shares. A probability cannot exceed 1, so its
    // share would cap the strength. After a rare move, only the first stage's share counts.
    double ofMove = rareMove ? Scores.MAX : shareOfMove(probability, Math.abs(value - previous));
    reading.strength = Strengths.agreeing(Math.min(ofForecast, ofMove), reading.anomaly);
  }

  /**
   * For a move that is not rare, how near it comes to confirming a suspect, where 1 is the limit.
   */
  private double shareOfMove(double probability, double step) {
    Tolerance minChange = settings.minChange();
    return probability == 0 && minChange != null
        ? Scores.ratio(step, minChange.amount())
        : probability / settings.minProbability();
  }
}
