package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python package as pip installs it from a repository, where no jar has been built. */
@Tag("slow")
class GitInstallIT {
  @TempDir Path folder;

  @Test
  void installsFromAGitUrlByBuildingTheJar() throws IOException {
    // A repository of the files as they are now, whether or not they are committed.
    Path repository = Files.createDirectory(folder.resolve("repository"));
    Programs.run(repository, "git", "init", "--quiet").output();
    Programs.run(repository, "git", "--work-tree", Programs.ROOT, "add", "--all").output();
    Programs.run(
            repository,
            "git",
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.com",
            "commit",
            "--quiet",
            "--message",
            "Snapshot")
        .output();
    Path site =
        Programs.pipInstall(folder, "git+" + repository.toUri() + "#subdirectory=expectations");
    ProcessBuilder command =
        Programs.command(
            folder,
            site.resolve("bin/oddment"),
            "sql",
            "--format",
            "csv",
            "-e",
            "SELECT count(is_anomaly) n FROM outlier_sigma(TABLE(SELECT * FROM range(30)), value =>"
                + " id)");
    command
        .environment()
        .putAll(Map.of("PYTHONPATH", site.toString(), "ODDMENT_JAVA_OPTS", Servers.QUICK_START));
    assertThat(Programs.run(command).output()).isEqualToIgnoringWhitespace("n 30");
  }
}
