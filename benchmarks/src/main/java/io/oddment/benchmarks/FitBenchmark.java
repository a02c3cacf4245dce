package io.oddment.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.core.arima.Arima;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Windows fitted a second on one core, beside R's {@code auto.arima}. No window repeats. */
final class FitBenchmark {
  private static final String R_SCRIPT =
      """
      suppressMessages(library(forecast)); set.seed(1); w <- as.integer(commandArgs(TRUE)[1])
      x <- cumsum(rnorm(200 + w)); invisible(auto.arima(x[1:w]))
      cat(200 / system.time(for (i in 1:200) auto.arima(x[i:(i + w - 1)]))[["elapsed"]])
      """;

  private FitBenchmark() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path script = Files.writeString(Path.of(bench.path("fit.R")), R_SCRIPT);
    for (int window : new int[] {6, 48}) {
      int windows = 1_200_000 / window / window * 6;
      Random random = new Random(1);
      double[] walk =
          DoubleStream.generate(random::nextGaussian).limit((long) windows + window).toArray();
      Arrays.parallelPrefix(walk, Double::sum);
      Bench.Timing ours =
          Bench.time(
              windows + " windows of " + window,
              3,
              () ->
                  IntStream.range(0, windows)
                      .forEach(i -> Arima.select(Arrays.copyOfRange(walk, i, i + window))));
      Process r =
          new ProcessBuilder("Rscript", script.toString(), Integer.toString(window))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String output = new String(r.getInputStream().readAllBytes(), UTF_8);
      if (r.waitFor() != 0) {
        throw new IOException(
            "This benchmark needs R and its forecast package (Debian: r-cran-forecast).");
      }
      double theirs = Double.parseDouble(output);
      System.out.printf(
          Locale.ROOT,
          "    %.0f a second / R's %.0f = %.0f%n",
          windows / ours.seconds(),
          theirs,
          windows / ours.seconds() / theirs);
    }
  }
}
