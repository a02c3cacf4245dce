package io.oddment.datasource.log;

import static io.oddment.datasource.log.Run.Operation.APPEND;
import static io.oddment.datasource.log.Run.Operation.OVERWRITE;
import static io.oddment.datasource.log.TestTable.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpiryTest {
  private TestTable table;

  @BeforeEach
  void commitFourRuns(@TempDir Path folder) throws IOException {
    table = new TestTable(folder);
    table.commit(APPEND, "a.parquet", "bb.parquet");
    table.commit(OVERWRITE, "c.parquet");
    table.commit(APPEND, "d.parquet");
    table.commit(OVERWRITE, "e.parquet");
  }

  private Expiry.Outcome keepLast(int runs) {
    return new Expiry(table.store, false).expire(Duration.ZERO, runs);
  }

  private void silence(Lease lease, Duration duration) throws IOException {
    try (Stream<Path> paths = Files.walk(table.logFile("writers").resolve(lease.writeId()))) {
      for (Path path : paths.toList()) {
        Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(duration)));
      }
    }
  }

  @Test
  void removesOnlyWhatNoReadableRunNeeds() throws IOException {
    assertThat(keepLast(4)).isEqualTo(new Expiry.Outcome(0, 0, 0));
    assertThat(table.log.read().state().entries()).isEqualTo(4);
    assertThat(keepLast(3)).isEqualTo(new Expiry.Outcome(1, 2, 9 + 10));
    assertThat(keepLast(2)).isEqualTo(new Expiry.Outcome(1, 0, 0));
    assertThat(namesIn(table.log.read().asOf(3))).containsExactly("c.parquet", "d.parquet");
    assertThat(table.namesOnDisk()).containsExactly("c.parquet", "d.parquet", "e.parquet");
    assertThat(keepLast(1)).isEqualTo(new Expiry.Outcome(1, 2, 9 + 9));
    assertThat(table.namesOnDisk()).containsExactly("e.parquet");
    assertThat(table.folder.resolve("data").toFile().list()).hasSize(1);
    assertThat(table.logFile("writers")).isEmptyDirectory();
  }

  @Test
  void aRunStaysUntilItsSuccessorIsOldEnough() {
    Expiry expiry = new Expiry(table.store, false);
    assertThat(expiry.expire(Duration.ofDays(100_000), 1).expiredRuns()).isZero();
    assertThat(expiry.expire(Duration.ofDays(1), 1).expiredRuns()).isEqualTo(3);
  }

  @Test
  void anExpiredRunIsToldFromOneThatNeverWas() {
    keepLast(2);
    Snapshot now = table.log.read();
    assertThatThrownBy(() -> now.asOf(0)).hasMessageContaining("does not exist");
    assertThatThrownBy(() -> now.asOf(1)).hasMessageContainingAll("has expired", "from 3 to 4");
    assertThatThrownBy(() -> now.asOf(2)).hasMessageContaining("has expired");
    assertThatThrownBy(() -> now.asOf(5)).hasMessageContaining("does not exist");
  }

  @Test
  void aDryRunCountsTheSameAndChangesNothing() throws IOException {
    Lease dead = table.write("f.parquet");
    silence(dead, Duration.ofHours(2));
    Expiry.Outcome foretold = new Expiry(table.store, true).expire(Duration.ZERO, 1);
    assertThat(table.namesOnDisk()).hasSize(6);
    assertThat(table.log.read().oldestReadableRun()).isEqualTo(1);
    assertThat(table.logFile("writers").resolve(dead.writeId())).exists();
    assertThat(keepLast(1)).isEqualTo(foretold).isEqualTo(new Expiry.Outcome(3, 5, 46));
  }

  @Test
  void aWriterIsSparedForAnHourAndThenCannotCommit() throws IOException {
    Lease slow = table.write("slow.parquet");
    Lease dead = table.write("dead.parquet");
    silence(slow, Duration.ofMinutes(59));
    silence(dead, Duration.ofMinutes(61));
    keepLast(1);
    assertThat(table.namesOnDisk()).containsExactly("e.parquet", "slow.parquet");
    assertThatThrownBy(() -> table.publish(dead, APPEND, "dead.parquet"))
        .hasMessageContaining("no sign of life for 1 hour");
    table.publish(slow, APPEND, "slow.parquet");
    assertThat(namesIn(table.log.read())).containsExactly("e.parquet", "slow.parquet");
  }

  @Test
  void whatOthersPutInTheDataFolderStays() throws IOException {
    Path data = table.folder.resolve("data");
    Files.writeString(Files.createDirectory(data.resolve("backup")).resolve("x.parquet"), "x");
    Path newest = data.resolve(table.log.read().runs().get(3).writeId());
    Files.writeString(newest.resolve("notes.txt"), "x");
    Files.writeString(newest.resolve("orphan.parquet"), "x");
    keepLast(1);
    assertThat(table.namesOnDisk()).containsExactly("e.parquet", "notes.txt", "x.parquet");
  }

  @Test
  void settlingKeepsTheFilesOfACommittedWriteAlone() throws IOException {
    keepLast(1);
    Snapshot before = table.log.read();
    Lease landed = table.write("landed.parquet");
    Lease failed = table.write("failed.parquet");
    table.publish(landed, APPEND, "landed.parquet");
    assertThat(landed.settle(before)).isTrue();
    assertThat(failed.settle(before)).isFalse();
    assertThat(table.namesOnDisk()).containsExactly("e.parquet", "landed.parquet");
    assertThatThrownBy(() -> table.publish(failed, APPEND, "failed.parquet"))
        .hasMessageContaining("Nothing was published");
  }
}
