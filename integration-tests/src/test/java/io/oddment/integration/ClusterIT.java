package io.oddment.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two workers must give what local mode gives. */
@Tag("slow")
class ClusterIT {
  private static final String SCRIPT =
      """
      CREATE TEMP VIEW t AS SELECT id, id % 4 g, IF(id % 499 = 300, 30, sin(id * id)) v, 'c' || id % 3 c FROM range(0, 4000, 1, 4);
      SELECT count_if(is_anomaly), round(sum(anomaly_score), 5) FROM outlier_sigma(TABLE(t), value => v, group_by => g, method => 'mad');
      SELECT count_if(is_anomaly), round(sum(anomaly_score), 5) FROM kmeans_anomaly(TABLE(t), top_n => 5, k => 6, group_by => g);
      SELECT count_if(is_anomaly), round(roc_auc(anomaly_score, v > 9), 5) FROM kmeans_anomaly(TABLE(t), engine => 'mllib', k => 3, max_iterations => 2);
      SELECT count(*) FROM read_csv('EXPORT');
      SELECT 'writing' AS step;
      CREATE TABLE a USING anomaly AS SELECT * FROM arima_anomaly(
        TABLE(SELECT * FROM t WHERE id % 1000 <> 500 OR java_method('java.lang.Thread', 'sleep', 1500L) = 'null'), value => v, order_by => id, group_by => g);
      SELECT count(*), count_if(is_anomaly), round(sum(anomaly_score), 5) FROM a\
      """
          .replace("EXPORT", Programs.ROOT.resolve("examples/station-export.csv").toString());

  @TempDir static Path folder;
  private static Servers servers;
  private static String master;
  private static String local;

  @BeforeAll
  static void start() throws Exception {
    Files.writeString(folder.resolve("job.sql"), SCRIPT);
    Files.copy(Programs.JAR, folder.resolve("oddment.jar"));
    servers = new Servers(folder);
    int port = Servers.freePort();
    master = "spark://127.0.0.1:" + port;
    Path log =
        servers.start(
            "spark-class",
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--webui-port",
            0);
    Servers.await(log, () -> Servers.listens(port));
    for (String worker : List.of("one", "two")) {
      servers.start(
          "spark-class",
          "org.apache.spark.deploy.worker.Worker",
          "--host",
          "127.0.0.1",
          "--webui-port",
          0,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve(worker),
          master);
    }
    local = Programs.run(submit("local[2]", "JavaSerializer")).output();
    assertThat(local).contains("\n4000,8,");
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  private static ProcessBuilder submit(String target, String serializer) {
    Path home = Programs.sparkHome();
    ProcessBuilder command =
        Programs.command(
            folder,
            home.resolve("bin/spark-submit"),
            "--master",
            target,
            "--driver-java-options",
            Servers.QUICK_START,
            "--conf",
            "spark.serializer=org.apache.spark.serializer." + serializer,
            "--conf",
            "spark.executor.extraJavaOptions=" + Servers.QUICK_JVM,
            "--conf",
            "spark.sql.shuffle.partitions=4",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf",
            "spark.cores.max=2",
            "--conf",
            "spark.shuffle.io.retryWait=1s",
            "oddment.jar",
            "sql",
            "--format",
            "csv",
            "-f",
            "job.sql");
    command.environment().put("SPARK_HOME", home.toString());
    return command;
  }

  @Test
  void withKryo() {
    assertThat(Programs.run(submit(master, "KryoSerializer")).output()).isEqualTo(local);
  }

  @Test
  void withJavaSerialisationAndAnExecutorKilledDuringTheWrite() throws Exception {
    Path out = folder.resolve("out.csv");
    Path log = folder.resolve("driver.log");
    Process driver =
        submit(master, "JavaSerializer")
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      Servers.await(log, () -> Files.readString(out).contains("writing") || !driver.isAlive());
      long tasksBefore = tasksStarted(log);
      Servers.await(log, () -> tasksStarted(log) > tasksBefore + 2 || !driver.isAlive());
      servers
          .descendants()
          .filter(process -> process.info().command().orElse("").endsWith("java"))
          .findFirst()
          .orElseThrow()
          .destroyForcibly();
      assertThat(driver.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      Programs.stop(driver);
    }
    assertThat(log).content().contains("Lost executor");
    assertThat(out).content().isEqualTo(local);
  }

  private static long tasksStarted(Path log) throws IOException {
    return Files.readString(log, ISO_8859_1)
        .lines()
        .filter(line -> line.contains("Starting task"))
        .count();
  }
}
