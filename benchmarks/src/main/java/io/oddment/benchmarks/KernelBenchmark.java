package io.oddment.benchmarks;

import io.oddment.core.kmeans.DistanceKernel;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH on the distances from one row of 38 numbers to 152 centres. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  private final Random random = new Random(1);
  private final double[] point = random.doubles(38).toArray();
  private final double[] distances = new double[152];
  private final double[][] centers =
      Stream.generate(() -> random.doubles(distances.length).toArray())
          .limit(point.length)
          .toArray(double[][]::new);
  private final DistanceKernel plain = DistanceKernel.plain();
  private final DistanceKernel vector = DistanceKernel.vector().orElseThrow();

  static void run() throws RunnerException {
    new Runner(
            new OptionsBuilder().include(KernelBenchmark.class.getName()).addProfiler("gc").build())
        .run();
  }

  @Benchmark
  public double[] plain() {
    plain.squaredDistances(point, centers, distances);
    return distances;
  }

  @Benchmark
  public double[] vector() {
    vector.squaredDistances(point, centers, distances);
    return distances;
  }
}
