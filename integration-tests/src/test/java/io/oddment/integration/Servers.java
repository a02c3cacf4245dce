package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Spark's own servers, on loopback and free ports. */
final class Servers implements AutoCloseable {
  /** Short-lived JVMs start sooner without the optimising compiler, which the Vector API needs. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  static final String QUICK_START = QUICK_JVM + " -Dspark.buffer.pageSize=1m";

  private final Path folder;
  private final List<Process> processes = new ArrayList<>();

  Servers(Path folder) {
    this.folder = folder;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Starts a script of the Spark distribution, and returns its log. */
  Path start(String script, Object... arguments) throws IOException {
    Path home = Programs.sparkHome();
    Path log = Files.createTempFile(folder, script, ".log");
    ProcessBuilder command =
        Programs.command(
            folder,
            Stream.concat(Stream.of(home.resolve("bin").resolve(script)), Stream.of(arguments))
                .toArray());
    command
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_DAEMON_JAVA_OPTS",
                QUICK_START,
                "SPARK_SUBMIT_OPTS",
                QUICK_START));
    processes.add(command.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    return log;
  }

  /** The recipe of docs/thrift.md. Returns the port. */
  int startThrift() throws Exception {
    int port = freePort();
    Path log =
        start(
            "spark-submit",
            "--class",
            "org.apache.spark.sql.hive.thriftserver.HiveThriftServer2",
            "--master",
            "local[2]",
            "--driver-class-path",
            Programs.JAR,
            "--jars",
            Programs.JAR,
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.sql.shuffle.partitions=2",
            "spark-internal",
            "--hiveconf",
            "hive.server2.thrift.bind.host=127.0.0.1",
            "--hiveconf",
            "hive.server2.thrift.port=" + port,
            "--hiveconf",
            "hive.exec.scratchdir=" + folder.resolve("scratch"));
    await(log, () -> listens(port));
    return port;
  }

  /** Moto's S3 server. Returns the port. */
  int startS3() throws Exception {
    int port = freePort();
    Path log = folder.resolve("s3.log");
    processes.add(
        Programs.command(
                folder, Programs.pipelineTool("moto_server"), "--host", "127.0.0.1", "--port", port)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start());
    await(log, () -> listens(port));
    return port;
  }

  Stream<ProcessHandle> descendants() {
    return processes.stream().flatMap(Process::descendants);
  }

  static void await(Path log, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries)
          .as(
              () ->
                  "Still waiting; the log says:\n"
                      + org.assertj.core.api.Assertions.contentOf(log.toFile()))
          .isLessThan(1500);
      Thread.sleep(200);
    }
  }

  static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException refused) {
      return false;
    }
  }

  @Override
  public void close() {
    processes.forEach(Programs::stop);
    processes.clear();
  }
}
