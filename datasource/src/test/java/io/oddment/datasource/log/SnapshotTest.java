package io.oddment.datasource.log;

import static io.oddment.datasource.log.Run.Operation.APPEND;
import static io.oddment.datasource.log.Run.Operation.DELETE;
import static io.oddment.datasource.log.Run.Operation.OVERWRITE;
import static io.oddment.datasource.log.TestTable.DEFINITION;
import static io.oddment.datasource.log.TestTable.file;
import static io.oddment.datasource.log.TestTable.namesIn;
import static io.oddment.datasource.log.TestTable.run;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
  private static final TableDefinition RENAMED =
      new TableDefinition(
          new StructType().add("Bad", BooleanType).json(), Map.of("flag_column", "bad"));

  private TestTable table;

  @BeforeEach
  void open(@TempDir Path folder) {
    table = new TestTable(folder);
  }

  private void define(TableDefinition definition) {
    table.log.append(latest -> Optional.of(LogEntry.after(latest, definition, null)));
  }

  private static Run deletion(long id, long ofRun, String name, DataFile... carried) {
    return run(
        id, DELETE, "w", List.of(), List.of(carried), List.of(new LiveFile.Key(ofRun, name)));
  }

  @Test
  void aTableExistsFromItsFirstEntry() {
    assertThatThrownBy(table.log.read()::definition).hasMessageContaining("no anomaly table");
    define(DEFINITION);
    assertThat(table.log.read().definition()).isEqualTo(DEFINITION);
    assertThatThrownBy(() -> table.log.read().asOf(1)).hasMessageContaining("no runs yet");
  }

  @Test
  void eachRunKeepsItsFilesAndItsColumns() throws IOException {
    define(DEFINITION);
    table.commit(APPEND, "a", "b");
    Snapshot first = table.log.read();
    table.commit(deletion(2, 1, "a", file("rest")));
    assertThat(table.log.read().isAltered()).isFalse();
    define(RENAMED);

    Snapshot now = table.log.read();
    assertThat(now.isAltered()).isTrue();
    assertThat(now.definition().flagColumn()).isEqualTo("Bad");
    assertThat(now.fileCount()).isEqualTo(2);
    assertThat(now.files(any -> true)).extracting(LiveFile::carried).containsExactly(false, true);
    assertThat(namesIn(now.asOf(1))).containsExactly("a", "b");
    assertThat(namesIn(now.asOf(2))).containsExactly("b", "rest");
    assertThat(now.asOf(2).definition()).isEqualTo(DEFINITION);
    assertThat(now.runsSince(first)).extracting(Run::runId).containsExactly(2L);
    assertThat(now.runsSince(now)).isEmpty();
    assertThatThrownBy(() -> first.runsSince(now)).hasMessageContaining("dropped the table");
  }

  @Test
  void aStreamsEpochIsRememberedThroughOtherRuns() throws IOException {
    Run.Epoch epoch = new Run.Epoch("query", 7);
    table.commit(
        new Run(
            1,
            Instant.EPOCH.toString(),
            APPEND,
            "w",
            null,
            null,
            0,
            0,
            0,
            epoch,
            List.of(),
            List.of(),
            List.of()));
    for (int run = 2; run <= 12; run++) {
      table.commit(run % 2 == 0 ? OVERWRITE : APPEND, "a");
      assertThat(table.log.read().hasCommitted(epoch)).isTrue();
    }
  }

  @Test
  void laterRunsAreFoundOnBothSidesOfACheckpoint() throws IOException {
    List<Snapshot> earlier = new ArrayList<>();
    for (int run = 1; run <= 13; run++) {
      earlier.add(table.log.read());
      table.commit(APPEND, "a");
    }
    for (Snapshot snapshot : earlier) {
      assertThat(table.log.read().runsSince(snapshot))
          .extracting(Run::runId)
          .isEqualTo(LongStream.rangeClosed(snapshot.runCount() + 1, 13).boxed().toList());
    }
  }

  @Test
  void aCheckpointKeepsFullSegmentsAndFillsTheLast() {
    List<DataFile> files = IntStream.range(0, 50).mapToObj(i -> file("f" + i)).toList();
    Map<Integer, List<Checkpoint.Segment>> after = new HashMap<>();
    for (int id = 1; id <= 50; id++) {
      table.commit(run(id, APPEND, "w" + id, files));
      after.put(id, table.log.read().base().segments());
    }
    assertThat(after.get(50))
        .extracting(Checkpoint.Segment::files)
        .containsExactly(1000, 1000, 500);
    assertThat(after.get(50)).startsWith(after.get(20).get(0), after.get(40).get(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 11, 20})
  void aDeletionRewritesTheSegmentOfItsFileAndNoOther(int ofRun) {
    List<DataFile> files = IntStream.range(0, 100).mapToObj(i -> file("f" + i)).toList();
    for (int id = 1; id <= 29; id++) {
      table.commit(run(id, APPEND, "w" + id, files));
    }
    List<Checkpoint.Segment> before = table.log.read().base().segments();
    table.commit(deletion(30, ofRun, "f0"));
    Snapshot now = table.log.read();
    assertThat(now.files(any -> true))
        .extracting(LiveFile::key)
        .hasSize(2899)
        .doesNotContain(new LiveFile.Key(ofRun, "f0"));
    assertThat(now.base().segments()).contains(before.get(ofRun <= 10 ? 1 : 0));
  }

  @Test
  void anEntryHasVersion2OnlyIfVersion1WouldMisreadIt() throws IOException {
    TableDefinition notNull =
        new TableDefinition(new StructType().add("f", BooleanType, false).json(), Map.of());
    Snapshot empty = table.log.read();
    table.commit(APPEND, "a");
    Snapshot one = table.log.read();
    assertThat(
            List.of(
                LogEntry.after(empty, DEFINITION, null),
                LogEntry.after(one, DEFINITION, run(2, APPEND, "w", List.of())),
                LogEntry.after(one, DEFINITION, run(2, OVERWRITE, "w", List.of())),
                LogEntry.expiry(1)))
        .allMatch(entry -> entry.formatVersion() == 1);
    assertThat(
            List.of(
                LogEntry.after(empty, notNull, null),
                LogEntry.after(one, RENAMED, null),
                LogEntry.after(one, DEFINITION, deletion(2, 1, "a"))))
        .allMatch(entry -> entry.formatVersion() == 2);
  }

  @Test
  void anEntryThatCannotFollowTheOthersIsDamage() throws IOException {
    table.commit(APPEND, "a");
    Map<LogEntry, String> causes =
        Map.of(
            new LogEntry(1, null, null, null),
            "it is empty",
            new LogEntry(1, null, run(3, APPEND, "w", List.of()), null),
            "does not hold run 2",
            LogEntry.expiry(2),
            "expires runs that do not exist",
            new LogEntry(2, new TableDefinition("{", Map.of()), null, null),
            "no readable schema",
            new LogEntry(2, new TableDefinition(new StructType().json(), Map.of()), null, null),
            "no readable schema",
            new LogEntry(2, null, deletion(2, 1, "other"), null),
            "removes a file that the table does not have",
            new LogEntry(0, null, null, 1L),
            "no format_version",
            new LogEntry(3, null, null, 1L),
            "Upgrade Oddment");
    for (Map.Entry<LogEntry, String> cause : causes.entrySet()) {
      Files.write(table.logFile("0000000001.json"), LogJson.write(cause.getKey()));
      assertThatThrownBy(() -> namesIn(table.log.read()))
          .hasMessageContainingAll("0000000001.json", cause.getValue());
    }
  }

  @Test
  void aLogCannotNameAFileOutsideItsTableOrWithoutRows() {
    assertThatThrownBy(() -> run(1, APPEND, "..", List.of())).hasMessageContaining("plain file");
    assertThatThrownBy(() -> new LiveFile(1, "..", false, file("a")))
        .hasMessageContaining("plain file");
    assertThatThrownBy(() -> new LiveFile.Key(1, "/a")).hasMessageContaining("plain file");
    assertThatThrownBy(() -> new Checkpoint.Segment("../a", 1, 1, 1, Map.of()))
        .hasMessageContaining("plain file");
    assertThatThrownBy(() -> new DataFile("a", true, 0, 1, Map.of())).hasMessageContaining("size");
    assertThatThrownBy(() -> new DataFile("a", true, 1, 0, Map.of())).hasMessageContaining("size");
  }

  @Test
  void aFolderOfOtherFilesTakesNoWrite() throws IOException {
    Files.writeString(table.folder.resolve("thesis.txt"), "years of work");
    assertThatThrownBy(table::write).hasMessageContaining("is not an anomaly table");
  }
}
