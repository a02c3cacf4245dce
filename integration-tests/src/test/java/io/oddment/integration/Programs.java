package io.oddment.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs the programs that the tests need, and installs them on first use. */
final class Programs {
  static final Path ROOT =
      Path.of(System.getProperty("oddment.root", "..")).toAbsolutePath().normalize();
  static final Path JAR = ROOT.resolve("cli/target/oddment.jar");

  private static final Path VENV = ROOT.resolve("integration-tests/target/venv");

  /** Well above the time of the longest program, pytest, on a slow machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(35);

  /** What a program printed, and its exit status. */
  record Finished(int status, String out, String err) {
    /** The output of a program that must have succeeded. */
    String output() {
      if (status != 0) {
        throw new IllegalStateException(
            "Exit status " + status + "\n" + out + err.substring(Math.max(0, err.length() - 8000)));
      }
      return out;
    }
  }

  private static boolean installed;

  private Programs() {}

  /**
   * A program of the virtual environment that holds Great Expectations and the Spark distribution.
   */
  static synchronized Path tool(String name) {
    if (!installed) {
      run(ROOT, ROOT.resolve("integration-tests/install-tools"), VENV).output();
      installed = true;
    }
    return VENV.resolve("bin").resolve(name);
  }

  /** A program of the environment for dbt and the S3 server, which the slow tests alone need. */
  static Path pipelineTool(String name) {
    Path venv = VENV.resolveSibling("pipelines");
    run(ROOT, ROOT.resolve("integration-tests/install-tools"), venv, "requirements-pipelines.txt")
        .output();
    return venv.resolve("bin").resolve(name);
  }

  /** Installs a package without its dependencies, and returns the folder that holds it. */
  static Path pipInstall(Path folder, String source) {
    Path site = folder.resolve("site");
    run(
            folder,
            tool("pip"),
            "install",
            "--quiet",
            "--no-deps",
            "--no-build-isolation",
            "--target",
            site,
            source)
        .output();
    return site;
  }

  static Path sparkHome() {
    return Path.of(run(ROOT, tool("python"), tool("find_spark_home.py")).output().strip());
  }

  static ProcessBuilder command(Path folder, Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "GX_ANALYTICS_ENABLED",
                "false",
                "DO_NOT_TRACK",
                "1",
                "ODDMENT_CLASS_ARCHIVE",
                "off",
                "PYSPARK_PYTHON",
                VENV.resolve("bin/python").toString(),
                "PYTHONPYCACHEPREFIX",
                VENV.resolve("bytecode").toString()));
    // Compiling Great Expectations anew would cost each process a quarter of a minute.
    builder.environment().remove("PYTHONDONTWRITEBYTECODE");
    return builder;
  }

  static Finished run(Path folder, Object... words) {
    return run(command(folder, words));
  }

  static Finished run(ProcessBuilder command) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      CompletableFuture<String> out = readAside(process.getInputStream());
      CompletableFuture<String> err = readAside(process.getErrorStream());
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        stop(process);
        throw new IllegalStateException(
            command.command()
                + " did not end in "
                + PATIENCE.toMinutes()
                + " minutes\n"
                + out.join());
      }
      return new Finished(process.waitFor(), out.join(), err.join());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Could not run " + command.command(), e);
    }
  }

  /** Ends a process that was started here, and those that it started. */
  static void stop(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static CompletableFuture<String> readAside(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            return new String(stream.readAllBytes(), UTF_8);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        task -> new Thread(task).start());
  }
}
