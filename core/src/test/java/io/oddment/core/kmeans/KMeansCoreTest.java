package io.oddment.core.kmeans;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.oddment.core.Sensitivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KMeansCoreTest {
  private static Observation row(double x, double y) {
    Observation row = new Observation(2, 0);
    row.numbers[0] = x;
    row.numbers[1] = y;
    return row;
  }

  private static void deal(List<double[]> rows, List<ObjLongConsumer<Observation>> receivers) {
    List<Runs> parts = receivers.stream().map(receiver -> new Runs(row(0, 0), receiver)).toList();
    IntStream.range(0, rows.size())
        .forEach(i -> parts.get(i % parts.size()).add(row(rows.get(i)[0], rows.get(i)[1])));
    parts.forEach(Runs::finish);
  }

  /** Profiles and samples the rows in some parts, as tasks would. */
  private static Sample sample(List<double[]> rows, int parts) {
    List<Profile> profiles =
        Stream.generate(() -> new Profile(2, 0, new int[0])).limit(parts).toList();
    deal(
        rows,
        profiles.stream().<ObjLongConsumer<Observation>>map(profile -> profile::add).toList());
    SamplingPlan plan =
        profiles.stream()
            .reduce(Profile::merge)
            .orElseThrow()
            .plan(List.of("x", "y"), List.of(), 0);
    List<Sampler> samplers = Stream.generate(() -> new Sampler(plan)).limit(parts).toList();
    deal(rows, samplers.stream().map(sampler -> sampler.intake(plan)).toList());
    return samplers.stream().reduce(Sampler::merge).orElseThrow().finish(plan.space());
  }

  private static Sample uniformSample(Random random) {
    return sample(Stream.generate(() -> random.doubles(2).toArray()).limit(3000).toList(), 1);
  }

  @Test
  void bothKernelsGiveTheSameBitsAsTheFormula() {
    Random random = new Random(1);
    for (int centers : new int[] {8, 32, 152}) {
      double[] point = random.doubles(13).toArray();
      double[][] columns =
          Stream.generate(() -> random.doubles(centers).toArray())
              .limit(13)
              .toArray(double[][]::new);
      double[] plain = new double[centers];
      double[] vector = new double[centers];
      DistanceKernel.plain().squaredDistances(point, columns, plain);
      DistanceKernel.vector().orElseThrow().squaredDistances(point, columns, vector);
      assertThat(vector).isEqualTo(plain);
      double[][] points = {
        new double[13], point, random.doubles(13).toArray(), random.doubles(13).toArray()
      };
      double[][] block = new double[4][centers];
      DistanceKernel.vector().orElseThrow().squaredDistances(points, columns, block);
      for (int row = 0; row < points.length; row++) {
        DistanceKernel.plain().squaredDistances(points[row], columns, vector);
        assertThat(block[row]).isEqualTo(vector);
      }
      assertThat(plain[5])
          .isCloseTo(
              IntStream.range(0, 13).mapToDouble(d -> Math.pow(point[d] - columns[d][5], 2)).sum(),
              within(1e-12));
    }
  }

  @Test
  void aSampleIsBoundedWeighsRepeatsRightlyAndIgnoresOrder() {
    Random random = new Random(2);
    // Half the rows are copies of twenty rows near the mean, which chance alone would mostly miss.
    List<double[]> rows =
        new ArrayList<>(
            IntStream.range(0, 400_000)
                .mapToObj(
                    i ->
                        i % 2 == 0
                            ? new double[] {1e6 + i % 40 / 100.0, 0}
                            : new double[] {1e6 + random.nextGaussian(), random.nextGaussian()})
                .toList());
    // Sorted, the copies come in runs. Shuffled, they come one by one.
    rows.sort(Comparator.comparingDouble(row -> row[0]));
    Sample sample = sample(rows, 1);
    assertThat(sample.points()).hasSize(32_768);
    assertThat(Arrays.stream(sample.weights()).filter(weight -> weight == 10_000).count())
        .isEqualTo(20);
    assertThat(Arrays.stream(sample.weights()).sum()).isCloseTo(400_000, withinPercentage(1));

    Collections.shuffle(rows, random);
    Sample shuffled = sample(rows, 7);
    assertThat(shuffled.weights()).isEqualTo(sample.weights());
    assertThat(shuffled.space().numbers()).isEqualTo(sample.space().numbers());
    assertThat(Arrays.stream(shuffled.points()).map(point -> point.numbers).toArray())
        .isEqualTo(Arrays.stream(sample.points()).map(point -> point.numbers).toArray());
  }

  @Test
  void theBoundsOfLloydsIterationsChangeNoCentre() {
    Random random = new Random(4);
    Sample sample = uniformSample(random);
    double[][] centers = new Seeding(sample, random).centers(12, () -> {});
    Lloyd bounded = new Lloyd(sample, centers);
    for (int iteration = 0; iteration < 15; iteration++) {
      bounded.iterate();
      centers = meansOfNearest(sample, centers);
    }
    for (int j = 0; j < centers.length; j++) {
      assertThat(bounded.solution().centers()[j]).containsExactly(centers[j], within(1e-12));
    }
  }

  private static double[][] meansOfNearest(Sample sample, double[][] centers) {
    Map<double[], List<double[]>> members =
        Arrays.stream(sample.points())
            .map(point -> point.numbers)
            .collect(
                groupingBy(
                    point ->
                        Collections.min(
                            Arrays.asList(centers),
                            Comparator.comparingDouble(
                                center ->
                                    Math.hypot(center[0] - point[0], center[1] - point[1])))));
    return Arrays.stream(centers)
        .map(
            center ->
                IntStream.range(0, 2)
                    .mapToDouble(
                        d ->
                            members.get(center).stream()
                                .mapToDouble(point -> point[d])
                                .average()
                                .orElseThrow())
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void guessingALargeClusterFirstChangesNoDistance() {
    Random random = new Random(5);
    Sample sample = uniformSample(random);
    double[][] centers = new Seeding(sample, random).centers(64, () -> {});
    long[] sizes = IntStream.range(0, 64).mapToLong(j -> j % 40 == 3 ? 1000 : 1).toArray();
    Scorer scorer = new Scorer(sample.space(), new Clusters(centers, sizes), Scoring.NEAREST);
    Centers all = new Centers(sample.space(), centers);
    for (Point point : sample.points()) {
      int nearest = all.measure(point);
      assertThat(scorer.score(point)).isEqualTo(Math.sqrt(all.squaredDistance(nearest)));
      assertThat(scorer.cluster()).isEqualTo(nearest);
    }
  }

  @Test
  void findsWellSeparatedClusters() {
    Random random = new Random(3);
    Sample sample =
        sample(
            IntStream.range(0, 900)
                .mapToObj(
                    i ->
                        new double[] {
                          i % 3 * 100 + random.nextGaussian(),
                          i / 3 % 3 * 100 + random.nextGaussian()
                        })
                .toList(),
            2);
    Clusters clusters =
        new WeightedKMeans(sample, new WeightedKMeans.Settings(0, 1, 20, 1e-4), () -> {}).fit(9);
    assertThat(clusters.sizes()).hasSize(9).containsOnly(100);
  }

  @ParameterizedTest
  @CsvSource({"3000, 4", "12000, 1"})
  void theFenceOfNoveltyIsPassedByOneNewRowInAHundred(int rows, int folds) {
    Random random = new Random(6);
    Supplier<double[]> draw = () -> new double[] {random.nextGaussian(), random.nextExponential()};
    Sample sample = sample(Stream.generate(draw).limit(rows).toList(), 1);
    List<Integer> fitted = new ArrayList<>();
    NoveltyFit novelty =
        new NoveltyFit(
            sample,
            part -> {
              fitted.add(part.points().length);
              return new WeightedKMeans(part, new WeightedKMeans.Settings(0, 1, 5, 0), () -> {})
                  .fit(200);
            });
    double fence = novelty.fence(Sensitivity.NORMAL);
    assertThat(fitted).hasSize(folds).containsOnly(rows * 4 / 5);
    Clusters clusters = novelty.clusters();
    assertThat(Arrays.stream(clusters.sizes()).sum()).isEqualTo(rows);
    Scorer scorer = new Scorer(sample.space(), clusters, Scoring.NOVELTY);
    Point point = sample.space().newPoint();
    long flagged =
        Stream.generate(draw)
            .limit(20_000)
            .filter(
                values -> {
                  sample.space().encode(row(values[0], values[1]), point);
                  return scorer.score(point) > fence;
                })
            .count();
    assertThat(flagged).isBetween(100L, 300L);
  }
}
