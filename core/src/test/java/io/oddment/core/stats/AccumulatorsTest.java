package io.oddment.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AccumulatorsTest {
  @Test
  void columnMomentsKeepTheirDigitsOnALargeOffset() {
    ColumnMoments moments = new ColumnMoments(1);
    DoubleStream.of(2, 4, 4, 4, Double.NaN, 5, 5, 7, 9)
        .forEach(value -> moments.add(new double[] {1e12 + value}, 1));
    assertThat(List.of(moments.mean(0), moments.populationDeviation(0)))
        .containsExactly(1e12 + 5, 2.0);
  }

  @Test
  void distinctSampleTellsIdentifiersFromMeasurements() {
    for (int rows : new int[] {10, 200_000}) {
      DistinctSample unique = new DistinctSample();
      DistinctSample halfConstant = new DistinctSample();
      IntStream.range(0, rows)
          .forEach(
              i -> {
                unique.add(i, 1);
                halfConstant.add(i % 2 * i, 1);
              });
      assertThat(List.of(unique.isUnique(), halfConstant.isUnique())).containsExactly(true, false);
    }
  }

  @Test
  void rocAreaStaysCloseOnceScoresAreCoarsened() {
    Random random = new Random(1);
    RocArea first = new RocArea();
    RocArea second = new RocArea();
    for (int i = 0; i < 1_500_000; i++) {
      (i < 1000 ? first : second).add(random.nextGaussian() + i % 2 - 0.5, i % 2 == 1);
    }
    first.merge(second);
    // For unit Gaussians one apart the area is Phi(1 / sqrt(2)).
    assertThat(first.area()).isCloseTo(0.76025, within(0.001));
  }
}
