package io.oddment.datasource.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.core.OddmentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableLogTest {
  private static final TableDefinition TABLE =
      new TableDefinition(
          new StructType().add("is_anomaly", BooleanType).json(), Map.of("keep", "all"));

  @TempDir Path folder;

  /** A writer process: takes a folder, a name for its runs, and how many to commit. */
  public static void main(String[] arguments) {
    commit(Path.of(arguments[0]), arguments[1], Integer.parseInt(arguments[2]));
  }

  private static TableStore store(Path table) {
    return new TableStore(table.toString(), new Configuration());
  }

  private static Run run(long id, String writeId, String detector) {
    return new Run(
        id,
        Instant.EPOCH.toString(),
        Run.APPEND,
        writeId,
        detector,
        "{\"k\":\"\\\"\"}",
        3,
        2,
        1,
        new Run.Epoch("q", id),
        List.of(new DataFile("a.parquet", null, 3, 9)));
  }

  private static void commit(Path table, String name, int count) {
    TableStore store = store(table);
    for (int i = 0; i < count; i++) {
      Lease lease = Lease.take(store);
      new TableLog(store)
          .append(
              lease,
              latest ->
                  Optional.of(
                      LogEntry.of(
                          latest.exists() ? null : TABLE,
                          run(latest.runs().size() + 1, lease.writeId(), name))));
      lease.release();
    }
  }

  private Process writer(String name, int count) throws IOException {
    return new ProcessBuilder(
            ProcessHandle.current().info().command().orElseThrow(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            TableLogTest.class.getName(),
            folder.toString(),
            name,
            Integer.toString(count))
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private List<Run> runs() {
    return new TableLog(store(folder)).read().runs();
  }

  private Path entry(String name) {
    return folder.resolve("_anomaly_log").resolve(name);
  }

  @Test
  void processesAppendingAtOnceAllLandThoughOneIsKilled() throws Exception {
    Process doomed = writer("doomed", 1_000_000);
    try {
      for (Process writer : List.of(writer("a", 60), writer("b", 60))) {
        assertThat(writer.waitFor()).isZero();
      }
    } finally {
      doomed.destroyForcibly().waitFor();
    }
    commit(folder, "after", 1);
    assertThat(runs().stream().collect(groupingBy(Run::detector, counting())))
        .containsAllEntriesOf(Map.of("a", 60L, "b", 60L, "after", 1L))
        .containsKey("doomed");
  }

  @Test
  void aLongLogIsReadFromItsPacksAndSurvivesADamagedOne() throws IOException {
    commit(folder, "x", 205);
    List<Run> whole = runs();
    assertThat(whole.get(150)).isEqualTo(run(151, whole.get(150).writeId(), "x"));
    Files.writeString(entry("0000000150.json"), "not read while its pack is whole");
    Files.writeString(entry("0000000000.pack.json"), "[{");
    assertThat(runs()).isEqualTo(whole);
  }

  @Test
  void anyDamageToAFieldGivesOurErrorOrAllTheRuns() throws IOException {
    commit(folder, "x", 2);
    List<String> values = List.of("null", "-1", "1e30", "\"x\"", "[]", "[null]", "{}", "true");
    Random random = new Random(1);
    for (String name : List.of("0000000000.json", "0000000001.json")) {
      String whole = Files.readString(entry(name));
      List<MatchResult> fields =
          Pattern.compile("(?<=\\w\":)(null|\\d+|\"[\\w.:-]+\"|\\[.*])")
              .matcher(whole)
              .results()
              .toList();
      for (int trial = 0; trial < 400; trial++) {
        MatchResult field = fields.get(random.nextInt(fields.size()));
        String damaged =
            whole.substring(0, field.start())
                + values.get(random.nextInt(values.size()))
                + whole.substring(field.end());
        Files.writeString(entry(name), damaged);
        try {
          assertThat(runs()).as(damaged).hasSize(2);
        } catch (OddmentException refusal) {
          assertThat(refusal).hasMessageContaining(name).hasMessageNotContaining("Cannot invoke");
        }
      }
      Files.writeString(entry(name), whole);
    }
  }

  @Test
  void aLostOrTruncatedEntryIsAnError() throws IOException {
    commit(folder, "x", 3);
    byte[] bytes = Files.readAllBytes(entry("0000000001.json"));
    for (int length = 0; length < bytes.length; length++) {
      Files.write(entry("0000000001.json"), Arrays.copyOf(bytes, length));
      assertThatThrownBy(this::runs)
          .isInstanceOf(OddmentException.class)
          .hasMessageContaining("0000000001.json is damaged");
    }
    Files.writeString(
        entry("0000000001.json"), new String(bytes, UTF_8).replace("a.parquet", "../../a.parquet"));
    assertThatThrownBy(this::runs).hasMessageContaining("not a plain file name");
    Files.delete(entry("0000000001.json"));
    assertThatThrownBy(this::runs).hasMessageContaining("it is missing");
  }
}
