package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The project in examples/dbt, run by real dbt over Thrift on two days. */
@Tag("slow")
class DbtIT {
  @TempDir Path folder;

  private Programs.Finished dbt(int port, int days, Object... words) {
    Path project = Programs.ROOT.resolve("examples/dbt");
    Stream<Object> options =
        Stream.of(
            "--project-dir",
            project,
            "--profiles-dir",
            project,
            "--target-path",
            folder.resolve("target"),
            "--log-path",
            folder.resolve("logs"),
            "--no-send-anonymous-usage-stats",
            "--vars",
            "{days: " + days + ", lake: '" + folder.resolve("lake") + "'}");
    ProcessBuilder command =
        Programs.command(
            folder,
            Stream.of(Stream.<Object>of(Programs.pipelineTool("dbt")), Stream.of(words), options)
                .flatMap(part -> part)
                .toArray());
    command.environment().put("THRIFT_PORT", Integer.toString(port));
    return Programs.run(command);
  }

  @Test
  void tableAndIncrementalModelsRunTwiceAndADetectorIsADataTest() throws Exception {
    try (Servers servers = new Servers(folder)) {
      int port = servers.startThrift();
      assertThat(dbt(port, 2, "build").output()).contains("PASS=5");
      assertThat(dbt(port, 3, "run").output()).contains("PASS=3");
      assertThat(dbt(port, 3, "test").out()).contains("Got 1 result");
      String counts =
          """
          SELECT concat_ws('/', (SELECT count(*) FROM gauges.flagged), (SELECT max(_run_id) FROM gauges.flagged),
            count(*), count_if(_run_id = 2), count_if(is_anomaly)) AS c FROM gauges.flagged_daily\
          """;
      assertThat(dbt(port, 3, "show", "--inline", counts).output()).contains("300/2/300/100/1");
    }
  }
}
