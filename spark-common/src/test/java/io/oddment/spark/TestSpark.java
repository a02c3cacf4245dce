package io.oddment.spark;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Failures;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The one session of a module's tests, and assertions on SQL. */
public final class TestSpark {
  private static final Comparator<Double> NEARLY =
      (a, b) ->
          a.equals(b) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b))
              ? 0
              : Double.compare(a, b);

  private TestSpark() {}

  public static SparkSession spark() {
    return Holder.SESSION;
  }

  public static boolean isSpark4() {
    return !spark().version().startsWith("3.");
  }

  public static Dataset<Row> sql(String query, Object... values) {
    return spark().sql(values.length == 0 ? query : query.formatted(values));
  }

  public static void view(String name, String query) {
    sql("CREATE OR REPLACE TEMP VIEW " + name + " AS " + query);
  }

  public static void dropEverything() {
    Set<String> views =
        sql("SHOW VIEWS").collectAsList().stream().map(row -> row.getString(1)).collect(toSet());
    for (Row table : sql("SHOW TABLES").collectAsList()) {
      sql(
          "DROP %s `%s`",
          views.contains(table.getString(1)) ? "VIEW" : "TABLE", table.getString(1));
    }
  }

  /** Each row as its values joined by "|". */
  public static List<String> rows(String query, Object... values) {
    return sql(query, values).collectAsList().stream().map(row -> row.mkString("|")).toList();
  }

  public static String scalar(String query, Object... values) {
    return org.assertj.core.api.Assertions.assertThat(rows(query, values)).singleElement().actual();
  }

  /** Sorted by the first column, the rows must be equal, but for rounding in doubles. */
  public static void assertSameRows(String actual, String expected) {
    assertSameRows(sql(actual), sql(expected));
  }

  public static void assertSameRows(Dataset<Row> actual, Dataset<Row> expected) {
    List<List<Object>> wanted = sorted(expected);
    List<List<Object>> found = sorted(actual);
    assertThat(found).isNotEmpty().hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      assertThat(found.get(i))
          .usingElementComparator(
              (a, b) ->
                  a instanceof Double x && b instanceof Double y
                      ? NEARLY.compare(x, y)
                      : Objects.deepEquals(a, b) ? 0 : 1)
          .isEqualTo(wanted.get(i));
    }
  }

  /** The query must fail at analysis, with a message that holds the words. */
  public static void assertRefused(String query, String... words) {
    assertThatThrownBy(() -> sql(query))
        .isInstanceOf(AnalysisException.class)
        .satisfies(error -> assertThat(Failures.describe(error)).contains(words));
  }

  /** The work must fail, with a message for the user that holds the words. */
  public static void assertFails(
      org.assertj.core.api.ThrowableAssert.ThrowingCallable work, String... words) {
    assertThatThrownBy(work)
        .satisfies(error -> assertThat(Failures.describe(error)).contains(words));
  }

  /** What Spark did during some work. */
  public record Activity(long jobs, long recordsRead, long recordsShuffled) {}

  public static Activity during(Runnable work) {
    long[] totals = new long[3];
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart start) {
            totals[0]++;
          }

          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            totals[1] += end.taskMetrics().inputMetrics().recordsRead();
            totals[2] += end.taskMetrics().shuffleWriteMetrics().recordsWritten();
          }
        };
    drainEvents();
    spark().sparkContext().addSparkListener(listener);
    try {
      work.run();
      drainEvents();
    } finally {
      spark().sparkContext().removeSparkListener(listener);
    }
    return new Activity(totals[0], totals[1], totals[2]);
  }

  public static void withSetting(String key, String value, Runnable work) {
    spark().conf().set(key, value);
    try {
      work.run();
    } finally {
      spark().conf().unset(key);
    }
  }

  private static void drainEvents() {
    try {
      spark().sparkContext().listenerBus().waitUntilEmpty();
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  private static List<List<Object>> sorted(Dataset<Row> table) {
    return table.collectAsList().stream()
        .sorted(Comparator.comparing(row -> String.valueOf(row.get(0))))
        .map(row -> IntStream.range(0, row.size()).mapToObj(row::get).toList())
        .toList();
  }

  private static final class Holder {
    // A task may fail once, so that retries can be tested.
    static final SparkSession SESSION =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 3)
            // With isolation, each class name that generated code tries is a request to the driver.
            .config("spark.sql.artifact.isolation.enabled", false)
            // Every sort would else start by clearing a page of 64 MB.
            .config("spark.buffer.pageSize", "1m")
            .config("spark.sql.warehouse.dir", Sessions.scratchFolder().toString())
            .getOrCreate();
  }
}
