package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Judges each reading by those before it, and by at most a given number of later ones.
 *
 * <p>It keeps the latest readings, and learns from them afresh each time that a quarter more have
 * come. Everything else follows from those readings, so they are all that a stream must save.
 */
public final class CausalSeries implements SeriesDetector {
  /** Three days of readings by the minute, the least in which their daily season shows. */
  static final int READINGS_KEPT = 4500;

  /** The readings before the first verdict. */
  private static final int WARM_UP = 16;

  /** Learning from fewer readings than this costs little, so it is done four times as often. */
  private static final int SHORT = 512;

  private static final double[] NO_STEPS = {};

  private final RobustSettings settings;
  private final int lookahead;
  private final Judge judge;
  private final History history;
  private final ArrayDeque<Reading> waiting = new ArrayDeque<>();
  private @Nullable Sequel sequel;
  private int learnedFrom;

  public CausalSeries(RobustSettings settings, int lookahead) {
    this(settings, lookahead, new History(), 0);
  }

  /**
   * Carries on after some readings, of which it last learned from the first {@code learnedFrom}.
   */
  CausalSeries(RobustSettings settings, int lookahead, History history, int learnedFrom) {
    this.settings = settings;
    // No fault lasts longer, so readings beyond these would change nothing.
    this.lookahead = Math.min(lookahead, Jumps.LONGEST_FAULT);
    this.judge = new Judge(settings);
    this.history = history;
    learn(learnedFrom);
    for (int i = learnedFrom; sequel != null && i < history.size(); i++) {
      sequel.advance(sequel.examine(history.time(i), history.value(i), 0), NO_STEPS, false);
    }
  }

  @Override
  public void accept(Reading reading) {
    waiting.add(reading);
    if (waiting.size() > lookahead) {
      settle(waiting.remove());
    }
  }

  @Override
  public void flush() {
    while (!waiting.isEmpty()) {
      settle(waiting.remove());
    }
  }

  History history() {
    return history;
  }

  int learnedFrom() {
    return learnedFrom;
  }

  private void settle(Reading reading) {
    int between = Math.max(1, learnedFrom / (learnedFrom < SHORT ? 16 : 4));
    if (history.size() >= Math.max(WARM_UP, learnedFrom + between)
        || (sequel != null && sequel.isOutdated())) {
      history.keepLast(history.readingsToKeep(settings, READINGS_KEPT));
      learn(history.size());
    }
    for (Reading each = reading; each != null; each = each.rival()) {
      history.add(each.time(), each.value());
    }
    if (sequel == null) {
      reading.settleAll(Status.TOO_FEW_ROWS);
      return;
    }
    double chosen = history.value(history.size() - 1);
    double[] laterSteps = stepsAfter(chosen);
    double nextStep = laterSteps.length == 0 ? 0 : laterSteps[0];
    Sequel.Finding taken = sequel.examine(reading.time(), chosen, nextStep);
    for (Reading each = reading; each != null; each = each.rival()) {
      double value = Scores.squarable(each.value());
      sequel.settle(each, value == chosen ? taken : sequel.examine(each.time(), value, 0), judge);
    }
    sequel.advance(taken, laterSteps, laterSteps.length < lookahead);
  }

  private void learn(int count) {
    Analysis analysis = history.analyse(count, settings);
    sequel = analysis == null ? null : new Sequel(analysis, history.value(count - 1));
    learnedFrom = count;
  }

  private double[] stepsAfter(double value) {
    if (waiting.isEmpty()) {
      return NO_STEPS;
    }
    double[] steps = new double[waiting.size()];
    double last = value;
    int next = 0;
    for (Reading later : waiting) {
      double nearest = later.nearest(last);
      steps[next++] = nearest - last;
      last = nearest;
    }
    return steps;
  }
}
