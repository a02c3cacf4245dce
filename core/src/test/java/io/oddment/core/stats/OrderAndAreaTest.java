package io.oddment.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderAndAreaTest {
  private final Random random = new Random(5);

  @Test
  void slidingMediansAreThoseOfSortedWindows() {
    double[] values = random.ints(2000, 0, 30).asDoubleStream().toArray();
    for (int width = 1; width < 22; width += 2) {
      int stride = width % 3 + 1;
      double[] medians = SmallSorts.medians(values, 2, width, stride, 600);
      for (int i = 0; i < medians.length; i++) {
        double[] window =
            Arrays.stream(values, 2 + i * stride, 2 + i * stride + width).sorted().toArray();
        assertThat(medians[i])
            .isEqualTo(window[width / 2])
            .isEqualTo(Ranks.median(values, 2 + i * stride, 2 + i * stride + width));
      }
    }
  }

  @Test
  void theRocAreaCountsPairsAndHalvesTies() {
    double[] good = random.ints(200, -9, 6).asDoubleStream().toArray();
    double[] bad = random.ints(70, -4, 9).asDoubleStream().toArray();
    RocArea area = new RocArea();
    RocArea other = new RocArea();
    Arrays.stream(good).forEach(score -> (random.nextBoolean() ? area : other).add(score, false));
    Arrays.stream(bad)
        .forEach(
            score -> (random.nextBoolean() ? area : other).add(score == 0 ? -0.0 : score, true));
    area.merge(other);
    double wins =
        Arrays.stream(bad)
            .flatMap(b -> Arrays.stream(good).map(g -> (Math.signum(b - g) + 1) / 2))
            .sum();
    assertThat(area.area()).isEqualTo(wins / (200 * 70));
  }

  @Test
  void theRocAreaOfTooManyScoresIsNearlyExactWhicheverSideIsMerged() {
    for (boolean largeFirst : new boolean[] {true, false}) {
      RocArea large = new RocArea();
      RocArea small = new RocArea();
      IntStream.range(0, 600_000).forEach(i -> large.add(1 + i / 600_000.0, false));
      small.add(1.75, true);
      (largeFirst ? large : small).merge(largeFirst ? small : large);
      assertThat((largeFirst ? large : small).area()).isCloseTo(0.75, within(1e-5));
    }
  }

  @Test
  void ratiosAndEntropyByHand() {
    Confusion counts = new Confusion(6, 2, 4, 18);
    assertThat(
            new double[] {
              counts.precision(), counts.recall(), counts.specificity(), counts.npv(), counts.f1()
            })
        .containsExactly(new double[] {0.75, 0.6, 0.9, 9 / 11.0, 2 / 3.0}, within(1e-15));
    assertThat(Entropy.of(new long[] {2, 1, 1})).isCloseTo(1.5 * Math.log(2), within(1e-15));
  }
}
