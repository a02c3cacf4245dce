package io.oddment.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Each jar is compiled against one line of Spark and one of Scala, and works on no other. */
final class SparkLine {
  static final String SPARK = read("spark-line.txt");
  static final String SCALA = read("scala-line.txt");

  private SparkLine() {}

  /** What is wrong with running on these versions, and how to mend it. */
  static Optional<String> mismatch(String sparkVersion, String scalaVersion) {
    String spark = lineOf(sparkVersion);
    String scala = lineOf(scalaVersion);
    if (spark.equals(SPARK) && scala.equals(SCALA)) {
      return Optional.empty();
    }
    return Optional.of(
        ("This Oddment jar is for Spark %s with Scala %s, but this is Spark %s with Scala %s. Build"
                + " the right one with: mvn -Dquick -Pspark-%s -Dscala.line=%s clean package")
            .formatted(SPARK, SCALA, sparkVersion, scalaVersion, spark, scala));
  }

  private static String lineOf(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private static String read(String resource) {
    try (InputStream in = requireNonNull(SparkLine.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
