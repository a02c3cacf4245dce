package io.oddment.core.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Centres on a line, where every distance can be worked out by hand. */
class ScorerTest {
  private static final FeatureSpace LINE =
      new FeatureSpace(List.of(new NumberFeature("x", Axis.VALUE, 0, 1, 0)), List.of());

  private static Scorer scorer(Scoring scoring, double[] places, long... sizes) {
    double[][] centers =
        Arrays.stream(places).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    return new Scorer(LINE, new Clusters(centers, sizes), scoring);
  }

  private static Point at(double x) {
    return new Point(new double[] {x}, new int[0]);
  }

  @Test
  void massTakesATenthOfTheRowsFromTheNearestCentres() {
    Scorer scorer = scorer(Scoring.MASS, new double[] {10, 0, 3, -6}, 91, 2, 3, 4);
    // From 1: two rows at 1, three at 2, four at 7, and one of those at 9.
    assertThat(scorer.score(at(1)))
        .isCloseTo(Math.sqrt((2 + 3 * 4 + 4 * 49 + 81) / 10.0), within(1e-12));
    assertThat(scorer.cluster()).isEqualTo(1);
    assertThat(scorer.distance()).isEqualTo(1);
    assertThat(scorer.contribution(at(1), 0)).isCloseTo(29.1, within(1e-12));
    assertThat(scorer.mainContributor(at(1), 0, 1)).isEqualTo(3);
    assertThat(scorer.overNeighbors(center -> center))
        .isCloseTo((2 + 3 * 2 + 4 * 3) / 10.0, within(1e-12));
    // From 6: three rows at 3, and seven of those at 4. The centre at 0 is passed over.
    assertThat(scorer.score(at(6))).isCloseTo(Math.sqrt((3 * 9 + 7 * 16) / 10.0), within(1e-12));
    assertThat(scorer.overNeighbors(center -> center == 1 ? 1 : 0)).isZero();
  }

  @Test
  void aClusterOfExactlyATenthNeedsNoNeighbourAndTheTenthIsRoundedUp() {
    double[] places = {0, 5};
    assertThat(scorer(Scoring.MASS, places, 10, 90).score(at(1))).isEqualTo(1);
    assertThat(scorer(Scoring.MASS, places, 10, 91).score(at(1)))
        .isCloseTo(Math.sqrt((10 + 16) / 11.0), within(1e-12));
  }

  @Test
  void aRowAloneReachesForASecondUnlessOnlyTheNearestCounts() {
    double[] places = {0, 4};
    assertThat(scorer(Scoring.MASS, places, 1, 4).score(at(0))).isEqualTo(Math.sqrt(16 / 2.0));
    assertThat(scorer(Scoring.NOVELTY, places, 1, 4).score(at(0))).isEqualTo(Math.sqrt(16 / 2.0));
    assertThat(scorer(Scoring.NEAREST, places, 1, 4).score(at(0))).isZero();
  }

  @Test
  void noveltyTakesOneRowInFiveHundred() {
    Scorer scorer = scorer(Scoring.NOVELTY, new double[] {0, 3, 50}, 1, 9, 1990);
    assertThat(scorer.score(at(1))).isCloseTo(Math.sqrt((1 + 3 * 4) / 4.0), within(1e-12));
    assertThat(scorer.score(at(5))).isEqualTo(2);
  }

  @Test
  void aGuessHoldsOnlyUpToHalfwayToTheNextCentre() {
    double[] places = IntStream.range(0, 32).mapToDouble(j -> 10 * j).toArray();
    Scorer scorer =
        scorer(
            Scoring.NEAREST,
            places,
            IntStream.range(0, 32).mapToLong(j -> j == 1 ? 1000 : 1).toArray());
    assertThat(
            DoubleStream.of(4.99, 5, 5.01, 12, 15, 15.01)
                .mapToObj(
                    x -> {
                      scorer.score(at(x));
                      return scorer.cluster();
                    }))
        .containsExactly(0, 0, 1, 1, 1, 2);
  }

  @Test
  void scoresAreCappedAndAFeatureCanBeLeftOut() {
    Scorer scorer = scorer(Scoring.MASS, new double[] {0, 4}, 1, 1);
    assertThat(scorer.score(at(1e100))).isEqualTo(1e12);
    assertThat(scorer.distance()).isEqualTo(1e12);
    assertThat(scorer.scoreWithout(at(7), BitSet.valueOf(new long[] {1}))).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {5_000, 50_000, 110_000})
  void fineClustersScoreAsASortOfAllDistancesDoes(long large) {
    Random random = new Random(1);
    double[] places =
        DoubleStream.generate(() -> Math.pow(random.nextGaussian(), 3)).limit(400).toArray();
    long[] sizes = random.longs(400, 1, 20).toArray();
    // The wanted rows take from two to over twenty centres, which a neighbourhood may not hold.
    sizes[7] = large;
    long wanted = (Arrays.stream(sizes).sum() + 499) / 500;
    double[][] centers =
        Arrays.stream(places).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    LocalScorer scorer = new LocalScorer(LINE, new Clusters(centers, sizes), Scoring.NOVELTY);
    for (int trial = 0; trial < 300; trial++) {
      double x = 1.2 * Math.pow(random.nextGaussian(), 3);
      double[] toRows =
          IntStream.range(0, 400)
              .boxed()
              .flatMapToDouble(
                  j ->
                      DoubleStream.generate(() -> Math.pow(x - places[j], 2))
                          .limit(Math.min(wanted, sizes[j])))
              .sorted()
              .limit(wanted)
              .toArray();
      assertThat(scorer.score(at(x)))
          .isCloseTo(Math.sqrt(Arrays.stream(toRows).sum() / wanted), within(1e-9));
      assertThat(Math.abs(x - places[scorer.cluster()]))
          .isCloseTo(Math.sqrt(toRows[0]), within(1e-9));
    }
  }
}
