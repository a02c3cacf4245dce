package io.oddment.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Each jar is compiled against the internals of one line of Spark, and works on no other. */
final class SparkLine {
  private SparkLine() {}

  static void check(String runningVersion) {
    String built = builtFor();
    if (!runningVersion.startsWith(built + ".")) {
      String running = runningVersion.replaceFirst("^(\\d+\\.\\d+).*", "$1");
      throw new QueryException(
          "This Oddment jar is for Spark "
              + built
              + ", but this is Spark "
              + runningVersion
              + ". Build the right one with: mvn -Dquick -Pspark-"
              + running
              + " package");
    }
  }

  static String builtFor() {
    try (InputStream in = requireNonNull(SparkLine.class.getResourceAsStream("spark-line.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
