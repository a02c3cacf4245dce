package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Python package: its linters, its installation, and its tests with real Great Expectations.
 */
class PythonIT {
  private static final Path PACKAGE = Programs.ROOT.resolve("expectations");

  @TempDir Path folder;

  @Test
  void passesRuffAndMypy() {
    assertThat(Programs.run(Programs.ROOT, Programs.tool("ruff"), "check", "--no-cache").output())
        .contains("All checks passed");
    assertThat(
            Programs.run(Programs.ROOT, Programs.tool("ruff"), "format", "--no-cache", "--check")
                .output())
        .contains("already formatted");
    assertThat(
            Programs.run(Programs.ROOT, Programs.tool("mypy"), "--config-file", "config/mypy.ini")
                .output())
        .contains("no issues");
  }

  @Test
  @Tag("slow")
  void theWheelPassesItsTestsOutsideTheCheckout() {
    Programs.run(
            folder,
            Programs.tool("pip"),
            "wheel",
            "--quiet",
            "--no-deps",
            "--no-build-isolation",
            PACKAGE)
        .output();
    Path site =
        Programs.pipInstall(folder, folder.resolve("oddment-0.3.0-py3-none-any.whl").toString());
    assertThat(site.resolve("oddment-0.3.0.dist-info/METADATA"))
        .content()
        .contains("Requires-Dist: pyspark==4.3.*");
    ProcessBuilder pytest =
        Programs.command(
            folder,
            Programs.tool("python"),
            "-m",
            "pytest",
            "-q",
            "-p",
            "no:cacheprovider",
            "--basetemp",
            folder.resolve("tests"),
            Programs.ROOT.resolve("integration-tests/python"));
    pytest
        .environment()
        .putAll(
            Map.of(
                "PYTHONPATH",
                site.toString(),
                "SPARK_SUBMIT_OPTS",
                Servers.QUICK_START,
                "ODDMENT_JAVA_OPTS",
                Servers.QUICK_START));
    assertThat(Programs.run(pytest).output()).contains(" passed").doesNotContain("skipped");
  }
}
