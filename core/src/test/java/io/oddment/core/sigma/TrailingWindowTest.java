package io.oddment.core.sigma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.oddment.core.stats.SortedRuns;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrailingWindowTest {
  private static double quantile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }

  private static double[] centerAndSpread(SigmaMethod method, double[] values) {
    double median = quantile(values, 50);
    double[] distances = Arrays.stream(values).map(v -> Math.abs(v - median)).toArray();
    double mad = quantile(distances, 50);
    double range = quantile(values, 75) - quantile(values, 25);
    DescriptiveStatistics statistics = new DescriptiveStatistics(values);
    return switch (method) {
      case STDDEV -> new double[] {statistics.getMean(), statistics.getStandardDeviation()};
      case IQR ->
          new double[] {
            median,
            range > 0 ? range : 1.349 * 1.2533 * new DescriptiveStatistics(distances).getMean()
          };
      case MAD ->
          new double[] {
            median, mad > 0 ? 1.4826 * mad : 1.2533 * new DescriptiveStatistics(distances).getMean()
          };
    };
  }

  @ParameterizedTest
  @EnumSource
  void matchesCommonsMathEvenAfterAHugeValueLeaves(SigmaMethod method) {
    Random random = new Random(3);
    for (int rows : new int[] {2, 7, 20}) {
      double[] series =
          random.doubles(600).map(u -> u < 0.01 ? 1e18 : u < 0.5 ? 5 : Math.rint(u * 20)).toArray();
      TrailingWindow window = new TrailingWindow(method, TrailingWindow.Extent.ofRows(rows));
      window.add(0, series[0]);
      for (int t = 1; t < series.length; t++) {
        double[] expected =
            centerAndSpread(method, Arrays.copyOfRange(series, Math.max(0, t - rows), t));
        Band band = window.bandAt(t);
        assertThat(band.center()).isCloseTo(expected[0], withinPercentage(1e-9));
        assertThat(band.spread()).isCloseTo(expected[1], within(1e-11 * (1 + expected[1])));
        window.add(t, series[t]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MAD", "IQR"})
  void runsReadFromTheStartGiveTheSameBands(SigmaMethod method) {
    Random random = new Random(4);
    for (int trial = 0; trial < 500; trial++) {
      double[] values =
          random.ints(1 + trial % 30, 0, 2 + trial % 7).mapToDouble(i -> i * i).toArray();
      Map<Double, Long> counts = new TreeMap<>();
      Arrays.stream(values).forEach(value -> counts.merge(value, 1L, Long::sum));
      Band band =
          Band.of(
              method,
              new SortedRuns(
                  counts.entrySet().stream()
                      .map(e -> new SortedRuns.Run(e.getKey(), e.getValue()))
                      .toList()));
      assertThat(new double[] {band.center(), band.spread()})
          .containsExactly(centerAndSpread(method, values), within(1e-12));
    }
  }

  @Test
  void spanHoldsOnlyStrictlyEarlierTimes() {
    TrailingWindow window =
        new TrailingWindow(SigmaMethod.STDDEV, TrailingWindow.Extent.ofSpan(10));
    window.add(1, 100);
    window.add(2, 4);
    window.add(2, 6);
    window.add(12, 50);
    assertThat(window.bandAt(12)).isEqualTo(new Band(2, 5, 5, 5, Math.sqrt(2)));
    assertThat(window.bandAt(99)).isEqualTo(Band.EMPTY);
  }
}
