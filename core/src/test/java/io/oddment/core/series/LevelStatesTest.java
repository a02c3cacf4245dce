package io.oddment.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LevelStatesTest {
  private static LevelStates states(int count, double... values) {
    LevelHistogram histogram = new LevelHistogram();
    Arrays.stream(values).forEach(histogram::add);
    return histogram.states(count);
  }

  private static double cost(double[] sorted, int from, int to) {
    double mean = Arrays.stream(sorted, from, to).average().orElseThrow();
    return Arrays.stream(sorted, from, to).map(v -> (v - mean) * (v - mean)).sum();
  }

  @Test
  void findsTheBestOfAllPartitions() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      double[] values = random.doubles(15).sorted().toArray();
      double best = Double.MAX_VALUE;
      for (int a = 1; a < 14; a++) {
        for (int b = a + 1; b < 15; b++) {
          best = Math.min(best, cost(values, 0, a) + cost(values, a, b) + cost(values, b, 15));
        }
      }
      LevelStates states = states(3, values);
      assertThat(
              Arrays.stream(values)
                  .map(v -> Math.pow(v - states.center(states.stateOf(v)), 2))
                  .sum())
          .isCloseTo(best, within(1e-12));
    }
  }

  @Test
  void wildValueDoesNotBlurTheOtherStates() {
    double[] values =
        DoubleStream.concat(DoubleStream.of(-1e30), new Random(6).doubles(100_000)).toArray();
    LevelStates states = states(3, values);
    assertThat(states.center(0)).isCloseTo(-1e30, withinPercentage(1e-9));
    assertThat(states.center(1)).isCloseTo(0.25, within(0.01));
    assertThat(states.center(2)).isCloseTo(0.75, within(0.01));
  }
}
