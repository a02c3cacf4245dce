package io.oddment.cli;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two promises to users: their programs keep working, and what they stored opens whole. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @Test
  void nothingThatWasReleasedHasChanged() throws IOException {
    Calls.createInputs();
    List<String> facts = Surface.facts();
    Path file = RELEASED.resolve("surface.txt");
    List<String> lost =
        Files.readAllLines(file).stream().filter(fact -> !facts.contains(fact)).toList();
    assertThat(lost).as("Released, and no longer true").isEmpty();
    if (Boolean.getBoolean("record.surface")) {
      Files.write(file, facts);
    }
  }

  static List<String> samples() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".zip"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void whatAReleaseStoredOpensWholeAndCarriesOn(String name, @TempDir Path folder)
      throws Exception {
    String writtenOn = name.replaceAll(".*spark-(.*)\\.zip", "$1");
    Assumptions.assumeTrue(
        writtenOn.compareTo(spark().version()) < 0, "Spark opens no checkpoint of a later Spark");
    unzip(RELEASED.resolve(name), folder);
    ReleaseSamples samples = new ReleaseSamples(spark(), folder);
    assertThat(samples.answers()).isEqualTo(Files.readAllLines(folder.resolve("answers.txt")));
    assertFails(
        () -> spark().read().format("anomaly").option("run", 1).load(samples.path("table")).count(),
        "has expired");

    samples.streamOneBatch();
    spark()
        .read()
        .format("anomaly")
        .load(samples.path("table"))
        .where("_run_id = 106")
        .createOrReplaceTempView("carried_on");
    assertThat(scalar("SELECT min(id), count_if(anomaly_status = 'ok') FROM carried_on"))
        .isEqualTo("800|400");
    assertThat(rows("SELECT id FROM carried_on WHERE is_anomaly")).containsExactly("902");
    assertThat(Reports.render(spark().table("carried_on"), "stored", "id", "id", null))
        .contains("\"detector\":\"arima_anomaly\"", "\"rows\":400,\"anomalies\":1,");
  }

  private static void unzip(Path archive, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip.getInputStream(entry), file);
      }
    }
  }
}
