package io.oddment.datasource.log;

import static io.oddment.datasource.log.Run.Operation.APPEND;
import static io.oddment.datasource.log.TestTable.DEFINITION;
import static io.oddment.datasource.log.TestTable.file;
import static io.oddment.datasource.log.TestTable.namesIn;
import static io.oddment.datasource.log.TestTable.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three ways to commit: by a link, by a rename and by a conditional create. */
class TableStoreTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"file", "failing", "copying", "careless"})
  void aWriterThatLosesTheRaceCommitsAfterTheWinner(String scheme) {
    TestTable table = new TestTable(folder, scheme);
    table.log.append(
        latest -> {
          if (!latest.exists()) {
            table.commit(run(1, APPEND, "w1", List.of(file("winner"))));
          }
          Run late = run(latest.runCount() + 1, APPEND, "w2", List.of(file("loser")));
          return Optional.of(LogEntry.after(latest, DEFINITION, late));
        });
    assertThat(namesIn(table.log.read())).containsExactly("winner", "loser");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "failing", "copying", "careless"})
  void aCheckpointIsWrittenAndFound(String scheme) throws IOException {
    TestTable table = new TestTable(folder, scheme);
    for (int run = 1; run <= 11; run++) {
      table.commit(APPEND, "a");
    }
    assertThat(table.log.read().base().state().runs()).isEqualTo(10);
    assertThat(namesIn(table.log.read())).hasSize(11);
  }

  @Test
  void writersAtOnceLoseNoRunOnAStoreThatIgnoresTheCondition() {
    List<String> names = IntStream.range(0, 16).mapToObj(i -> "f" + i).toList();
    TestTable table = new TestTable(folder, "careless");
    names.stream()
        .map(
            name ->
                CompletableFuture.runAsync(
                    () ->
                        table.log.append(
                            latest ->
                                Optional.of(
                                    LogEntry.after(
                                        latest,
                                        DEFINITION,
                                        run(
                                            latest.runCount() + 1,
                                            APPEND,
                                            name,
                                            List.of(file(name)))))),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(namesIn(table.log.read())).containsExactlyInAnyOrderElementsOf(names);
  }

  @ParameterizedTest
  @CsvSource({"file, false", "failing, false", "copying, true"})
  void theFilesOfAnUnansweredCommitStayOnlyWhereItMayStillLand(String scheme, boolean mayLand)
      throws IOException {
    TestTable table = new TestTable(folder, scheme);
    Snapshot before = table.log.read();
    Lease unanswered = table.write("unanswered.parquet");
    unanswered.stage(new byte[0]);
    unanswered.settle(before);
    table.write("never-sent.parquet").settle(before);
    assertThat(table.namesOnDisk()).isEqualTo(mayLand ? List.of("unanswered.parquet") : List.of());
  }

  @ParameterizedTest
  @CsvSource({"file, 1", "failing, 1", "copying, 2"})
  void expiryTakesTheNextEntryOnlyWhereARevokedWriterStillCould(String scheme, int entries)
      throws IOException {
    TestTable table = new TestTable(folder, scheme);
    table.commit(APPEND, "a.parquet");
    new Expiry(table.store, true).expire(Duration.ZERO, 1);
    assertThat(table.log.read().state().entries()).isEqualTo(1);
    new Expiry(table.store, false).expire(Duration.ZERO, 1);
    assertThat(table.log.read().state().entries()).isEqualTo(entries);
    assertThat(namesIn(table.log.read().asOf(1))).containsExactly("a.parquet");
  }
}
