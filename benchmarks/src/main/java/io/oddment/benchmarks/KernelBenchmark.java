package io.oddment.benchmarks;

import io.oddment.core.kmeans.DistanceKernel;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH on the distances from rows of 38 numbers to 152 centres. Times are for one row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int NUMBERS = 38;
  private static final int CENTERS = 152;
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private final Random random = new Random(1);
  private final double[][] points =
      Stream.generate(() -> random.doubles(NUMBERS).toArray())
          .limit(DistanceKernel.BLOCK)
          .toArray(double[][]::new);
  private final double[][] distances = new double[DistanceKernel.BLOCK][CENTERS];
  private final double[][] centers =
      Stream.generate(() -> random.doubles(CENTERS).toArray())
          .limit(NUMBERS)
          .toArray(double[][]::new);
  private final DistanceKernel plain = DistanceKernel.plain();
  private final DistanceKernel vector = DistanceKernel.vector().orElseThrow();

  static void run() throws RunnerException {
    new Runner(
            new OptionsBuilder().include(KernelBenchmark.class.getName()).addProfiler("gc").build())
        .run();
  }

  @Benchmark
  public double[][] plain() {
    plain.squaredDistances(points[0], centers, distances[0]);
    return distances;
  }

  @Benchmark
  public double[][] vector() {
    vector.squaredDistances(points[0], centers, distances[0]);
    return distances;
  }

  @Benchmark
  @OperationsPerInvocation(DistanceKernel.BLOCK)
  public double[][] vectorBlock() {
    vector.squaredDistances(points, centers, distances);
    return distances;
  }

  /**
   * The machine's limit: as many additions as one row takes, a subtraction and a sum for each
   * number and centre, with no load and no multiplication. Eight separate sums keep every adder
   * busy.
   */
  @Benchmark
  public double[][] additionsAlone() {
    DoubleVector step = DoubleVector.fromArray(SPECIES, centers[0], 0);
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, centers[1], 0);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, centers[2], 0);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, centers[3], 0);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, centers[4], 0);
    DoubleVector sum4 = DoubleVector.fromArray(SPECIES, centers[5], 0);
    DoubleVector sum5 = DoubleVector.fromArray(SPECIES, centers[6], 0);
    DoubleVector sum6 = DoubleVector.fromArray(SPECIES, centers[7], 0);
    DoubleVector sum7 = DoubleVector.fromArray(SPECIES, centers[8], 0);
    for (int done = 0; done < 2 * NUMBERS * CENTERS; done += 8 * SPECIES.length()) {
      sum0 = sum0.add(step);
      sum1 = sum1.add(step);
      sum2 = sum2.add(step);
      sum3 = sum3.add(step);
      sum4 = sum4.add(step);
      sum5 = sum5.add(step);
      sum6 = sum6.add(step);
      sum7 = sum7.add(step);
    }
    sum0.add(sum1)
        .add(sum2)
        .add(sum3)
        .add(sum4)
        .add(sum5)
        .add(sum6)
        .add(sum7)
        .intoArray(distances[0], 0);
    return distances;
  }
}
