package io.oddment.datasource;

import static io.oddment.datasource.Batches.append;
import static io.oddment.datasource.Batches.batch;
import static io.oddment.datasource.Batches.ids;
import static io.oddment.datasource.Batches.idsBelow;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.oddment.datasource.catalyst.Relations;
import io.oddment.spark.function.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One statement stops just before its commit, while another process runs a second to its end. */
class TwoWritersTest {
  @TempDir static Path folder;
  private static Process other;
  private static BufferedReader answers;

  /** Each statement, with what it does to the ids 0 to 19. */
  enum Change {
    APPEND("INSERT INTO shared (id, is_anomaly) VALUES (21, true)", id -> true, 21L),
    OVERWRITE("INSERT OVERWRITE shared (id, is_anomaly) VALUES (50, true)", id -> false, 50L),
    REWRITE("INSERT OVERWRITE shared SELECT * FROM shared WHERE id > 1", id -> id > 1),
    REPLACE(
        "INSERT INTO shared REPLACE WHERE id BETWEEN 18 AND 29 SELECT 25, false",
        id -> id < 18 || id > 29,
        25L),
    DELETE("DELETE FROM shared WHERE id BETWEEN 3 AND 5", id -> id < 3 || id > 5),
    TRUNCATE("TRUNCATE TABLE shared", id -> false),
    ADD_COLUMN("ALTER TABLE shared ADD COLUMNS (site STRING)", id -> true),
    COMPACT("SELECT * FROM anomaly_compact('shared')", id -> true),
    EXPIRE("SELECT * FROM anomaly_expire('shared', older_than => INTERVAL 0 DAYS)", id -> true);

    final String statement;
    private final Predicate<Long> keeps;
    private final Long[] adds;

    Change(String statement, Predicate<Long> keeps, Long... adds) {
      this.statement = statement;
      this.keeps = keeps;
      this.adds = adds;
    }

    List<Long> on(List<Long> ids) {
      return Stream.concat(ids.stream().filter(keeps), Stream.of(adds)).sorted().toList();
    }

    void run() {
      if (this == REPLACE && !isSpark4()) {
        sql("SELECT 25L id, false is_anomaly")
            .write()
            .format("anomaly")
            .mode("overwrite")
            .option("replaceWhere", "id BETWEEN 18 AND 29")
            .save(Relations.named(spark(), "shared").orElseThrow().name());
      } else {
        sql(statement).collect();
      }
    }
  }

  /** The other process: takes the table's folder, and the name of a change on each line. */
  public static void main(String[] arguments) {
    sql("CREATE TABLE shared USING anomaly LOCATION '%s'", arguments[0]);
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(
            name -> {
              Change.valueOf(name).run();
              System.out.println("done");
            });
  }

  @BeforeAll
  static void start() throws IOException {
    spark()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.failing.impl", FailingFileSystem.class.getName());
    append(batch(0, 10).coalesce(1), folder.resolve("template"));
    append(batch(10, 10).coalesce(1), folder.resolve("template"));
    reset();
    sql("CREATE TABLE shared USING anomaly LOCATION 'failing://%s'", table());
    List<String> command =
        new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            TwoWritersTest.class.getName(),
            table().toString()));
    other = new ProcessBuilder(command).redirectError(folder.resolve("errors").toFile()).start();
    answers = other.inputReader(UTF_8);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    other.destroyForcibly().waitFor();
    sql("DROP TABLE shared");
  }

  @AfterEach
  void heal() {
    FailingFileSystem.fault = FailingFileSystem.Fault.NONE;
  }

  private static Path table() {
    return folder.resolve("table");
  }

  private static void reset() throws IOException {
    FileUtils.deleteDirectory(table().toFile());
    FileUtils.copyDirectory(folder.resolve("template").toFile(), table().toFile());
  }

  private static void runElsewhere(Change change) {
    try {
      other.outputWriter(UTF_8).append(change.name()).append('\n').flush();
      assertThat(answers.lines().anyMatch("done"::equals))
          .as(() -> Assertions.contentOf(folder.resolve("errors").toFile()))
          .isTrue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothLandAsIfInTurnOrTheLaterIsToldToRunAgain(Change slow) throws IOException {
    for (Change quick : Change.values()) {
      reset();
      FailingFileSystem.BEFORE_COMMIT.set(() -> runElsewhere(quick));
      Throwable failure = catchThrowable(slow::run);
      List<Long> afterQuick = quick.on(idsBelow(20));
      assertThat(FailingFileSystem.BEFORE_COMMIT.get()).isNull();
      if (failure != null) {
        assertThat(slow)
            .as("%s failed", failure)
            .isNotIn(Change.APPEND, Change.OVERWRITE, Change.EXPIRE);
        assertThat(Failures.describe(failure))
            .contains(slow == Change.ADD_COLUMN ? "second column" : "run it again");
        assertThat(ids(table())).as("%s", quick).isEqualTo(afterQuick);
      } else {
        assertThat(ids(table()))
            .as("%s", quick)
            .isIn(slow.on(afterQuick), quick.on(slow.on(idsBelow(20))));
        if (slow != Change.OVERWRITE) {
          assertThat(ids(table())).as("%s", quick).containsAll(quick.on(List.of()));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REPLACE", "TRUNCATE", "COMPACT", "ADD_COLUMN"})
  void aWriterThatDiesAtAnyStepLeavesAllOrNothing(Change change) throws IOException {
    reset();
    Throwable death;
    int step = 0;
    do {
      FailingFileSystem.CHANGES_LEFT.set(step++);
      FailingFileSystem.fault = FailingFileSystem.Fault.DEATH;
      death = catchThrowable(change::run);
      heal();
      assertThat(ids(table())).isEqualTo(death == null ? change.on(idsBelow(20)) : idsBelow(20));
    } while (death != null);
    assertThat(step).isGreaterThan(2);
    runElsewhere(Change.EXPIRE);
    assertThat(ids(table())).isEqualTo(change.on(idsBelow(20)));
  }
}
