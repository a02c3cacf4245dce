package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command and the jar, from outside the checkout. */
class LauncherIT {
  @TempDir Path folder;

  private Programs.Finished oddment(Object... arguments) {
    ProcessBuilder command =
        Programs.command(
            folder,
            Stream.concat(Stream.of(Programs.ROOT.resolve("oddment")), Stream.of(arguments))
                .toArray());
    command.environment().putAll(Map.of("ODDMENT_JAVA_OPTS", Servers.QUICK_START, "LC_ALL", "C"));
    return Programs.run(command);
  }

  @Test
  void theQuickstartRunsTwiceQuietlyAndLeavesNothing() {
    for (int round = 0; round < 2; round++) {
      Programs.Finished run =
          oddment("sql", "-f", Programs.ROOT.resolve("examples/quickstart.sql"));
      assertThat(run.output())
          .contains(
              "outlier_sigma",
              "arima_anomaly",
              "kmeans_anomaly",
              "connection 777",
              "above the upper limit");
      assertThat(run.err()).isEmpty();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aSecondProcessReadsTheTableAndPlainJavaScoresAsSqlDoes() throws IOException {
    oddment(
            "sql",
            "-e",
            """
            CREATE TEMP VIEW t AS SELECT id, IF(id = 7, 9, sin(id * id)) x, IF(id % 3 = 0, 'ü', 'b') c FROM range(200);
            CREATE TABLE m USING text LOCATION 'MODELS' AS SELECT /*+ COALESCE(1) */ * FROM kmeans_fit(TABLE(t));
            CREATE TABLE a USING anomaly LOCATION 'TABLE_PATH' AS SELECT * FROM kmeans_anomaly(TABLE(t), model => TABLE(m))\
            """
                .replace("MODELS", folder.resolve("models").toString())
                .replace("TABLE_PATH", folder.resolve("table").toString()))
        .output();
    String stored =
        oddment(
                "sql",
                "--format",
                "csv",
                "--table",
                "a=table",
                "-e",
                "SELECT anomaly_score FROM a WHERE is_anomaly AND id = 7 AND c <> 'ü'")
            .output();

    Files.writeString(
        folder.resolve("Score.java"),
        """
        import io.oddment.core.model.Model;
        import java.nio.file.*;

        public class Score {
          public static void main(String[] arguments) throws Exception {
            Path file = Files.newDirectoryStream(Path.of("models"), "part-*").iterator().next();
            System.out.println(Model.fromJson(Files.readString(file)).score(java.util.Map.of("x", 9, "c", "b")).score());
          }
        }\
        """);
    String plain =
        Programs.run(
                folder,
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                Programs.JAR,
                "Score.java")
            .output();
    assertThat(stored).isEqualTo("anomaly_score\n" + plain);
  }

  @Test
  void theJarHoldsOnlyOurPackages() throws IOException {
    try (ZipFile jar = new ZipFile(Programs.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .anyMatch(name -> name.startsWith("io/oddment/shaded/jackson/"))
          .allMatch(name -> name.startsWith("io/oddment/"));
    }
  }

  @Test
  @Tag("slow")
  void theFirstStartMakesAnArchiveFromWhichSparkIsLoaded() {
    ProcessBuilder command =
        Programs.command(
            folder,
            Programs.ROOT.resolve("oddment"),
            "sql",
            "--format",
            "csv",
            "-e",
            "SELECT 1 AS one");
    command.environment().remove("ODDMENT_CLASS_ARCHIVE");
    assertThat(Programs.run(command)).isEqualTo(new Programs.Finished(0, "one\n1\n", ""));
    command.environment().put("ODDMENT_JAVA_OPTS", "-Xlog:class+load");
    assertThat(Programs.run(command).output())
        .contains("org.apache.spark.SparkContext source: shared objects file");
  }
}
