package io.oddment.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** Keeps the functions of the Python package in step with the Java declarations. */
class PythonFunctionsTest {
  private static final Path FOLDER = Path.of("../expectations/python/oddment/_functions");

  @Test
  void thePythonFunctionsAreUpToDate() throws IOException {
    // Reading a time needs a session's zone.
    SparkSession.setActiveSession(TestSpark.spark());
    List<Signature> signatures =
        Plugin.all().stream()
            .flatMap(plugin -> plugin.tableFunctions().stream())
            .map(TableFunction::signature)
            .toList();
    Map<String, String> expected = new TreeMap<>();
    signatures.forEach(
        signature -> expected.put(signature.name() + ".py", PythonSource.of(signature)));
    expected.put(
        "__init__.py",
        PythonSource.index(signatures.stream().map(Signature::name).sorted().toList()));
    if (Boolean.getBoolean("rewrite.python")) {
      for (Path file : sources()) {
        Files.delete(file);
      }
      for (Map.Entry<String, String> source : expected.entrySet()) {
        Files.writeString(FOLDER.resolve(source.getKey()), source.getValue());
      }
    }
    Map<String, String> actual = new TreeMap<>();
    for (Path file : sources()) {
      actual.put(file.getFileName().toString(), Files.readString(file));
    }
    assertThat(actual)
        .as("Run this test with -Drewrite.python=true to update the package")
        .containsExactlyInAnyOrderEntriesOf(expected);
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".py")).toList();
    }
  }
}
