package io.oddment.core.series;

import io.oddment.core.Status;
import java.util.Arrays;

/** Counts the moves between the states of consecutive readings. */
public final class TransitionCounts implements SeriesDetector {
  private final LevelStates states;
  private final RecentReadings recent;
  private final long[][] counts;
  private final long[] likeliest;

  /** The forecaster only chooses among several values at one time, as it does in detection. */
  public TransitionCounts(LevelStates states, WindowForecaster forecaster) {
    this.states = states;
    this.recent = new RecentReadings(forecaster);
    this.counts = new long[states.count()][states.count()];
    this.likeliest = new long[states.count()];
  }

  @Override
  public void accept(Reading reading) {
    int from = recent.isEmpty() ? -1 : states.stateOf(recent.last());
    recent.advance(reading);
    if (from >= 0) {
      long moves = ++counts[from][states.stateOf(recent.last())];
      likeliest[from] = Math.max(likeliest[from], moves);
    }
    reading.settleAll(Status.OK);
  }

  public LevelStates states() {
    return states;
  }

  public long count(int from, int to) {
    return counts[from][to];
  }

  public double probability(int from, int to) {
    return (double) counts[from][to] / Arrays.stream(counts[from]).sum();
  }

  boolean isEmpty() {
    return Arrays.stream(likeliest).allMatch(moves -> moves == 0);
  }

  /** {@code 1 - P(from, to) / P(from, its likeliest successor)}; 1 for a move never seen. */
  double anomalyProbability(int from, int to) {
    return likeliest[from] == 0
        ? 1
        : (double) (likeliest[from] - counts[from][to]) / likeliest[from];
  }
}
