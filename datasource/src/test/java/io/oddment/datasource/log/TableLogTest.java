package io.oddment.datasource.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.core.OddmentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableLogTest {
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
        Run.Operation.APPEND,
        writeId,
        detector,
        "{\"k\":\"\\\"\"}",
        3,
        2,
        1,
        new Run.Epoch("q", id),
        List.of(new DataFile("a.parquet", null, 3, 9, Map.of("x", new Range(id, id + 1, false)))),
        List.of(),
        List.of());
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
                      LogEntry.after(
                          latest,
                          TestTable.DEFINITION,
                          run(latest.runCount() + 1, lease.writeId(), name))));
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
  void theHistoryIsReadFromItsPacksAndSurvivesADamagedOne() throws IOException {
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
      for (int trial = 0; trial < 150; trial++) {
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
    for (int length = 0; length < bytes.length; length += 7) {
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

  @Test
  void checkpointsGiveWhatTheEntriesDoAndAnyOfThemMayBeLost() throws IOException {
    TableLog log = new TableLog(store(folder));
    Random random = new Random(2);
    List<LiveFile> live = new ArrayList<>();
    for (long id = 1; id <= 95; id++) {
      Run.Operation operation = id == 23 ? Run.Operation.OVERWRITE : Run.Operation.REPLACE;
      List<LiveFile> removed =
          live.stream()
              .filter(file -> operation == Run.Operation.REPLACE && random.nextInt(20_000) == 0)
              .toList();
      Map<String, Range> ranges = Map.of("x", new Range(id, id, false));
      Run run =
          new Run(
              id,
              Instant.EPOCH.toString(),
              operation,
              "w" + id,
              null,
              null,
              0,
              0,
              0,
              new Run.Epoch("q", id),
              IntStream.range(0, 60)
                  .mapToObj(i -> new DataFile("f" + i, true, 1, 1, ranges))
                  .toList(),
              List.of(),
              removed.stream().map(LiveFile::key).toList());
      log.append(latest -> Optional.of(LogEntry.after(latest, TestTable.DEFINITION, run)));
      live.removeIf(file -> operation == Run.Operation.OVERWRITE || removed.contains(file));
      live.addAll(run.addedFiles());
      assertThat(log.read().files(any -> true)).isEqualTo(live);
      if (id == 66) {
        Files.delete(entry("checkpoints").resolve(log.read().base().segments().get(0).name()));
      }
    }
    Snapshot last = log.read();
    assertThat(last.fileCount()).isEqualTo(live.size());
    assertThat(
            List.of(
                last.hasCommitted(new Run.Epoch("q", 95)),
                last.hasCommitted(new Run.Epoch("q", 96))))
        .containsExactly(true, false);
    assertThat(entry("checkpoints").toFile().list())
        .filteredOn(name -> name.length() == 15)
        .containsExactlyInAnyOrder("0000000080.json", "0000000090.json");
    Files.writeString(entry("0000000040.json"), "not read while a checkpoint covers it");
    assertThat(log.read().files(ranges -> ranges.get("x").min().equals(23L)))
        .isEqualTo(live.stream().filter(file -> file.run() == 23).toList());
    Files.writeString(entry("checkpoints/0000000090.json"), "{");
    assertThat(log.read().files(any -> true)).isEqualTo(live);
    Files.delete(entry("0000000092.json"));
    assertThatThrownBy(log::read).hasMessageContaining("it is missing");
  }
}
