package io.oddment.watch;

import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.view;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.watch.check.Outcome;
import io.oddment.watch.check.Request;
import io.oddment.watch.check.WatchRun;
import io.oddment.watch.config.Config;
import io.oddment.watch.source.TableName;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever happens from night to night, the store holds what table_anomaly says of the whole table.
 * The nights are drawn from a seed, and {@code -Dmodel.seeds=N} draws more.
 */
class NightsModelTest {
  private static final int FIRST_NIGHT = 40;

  @TempDir Path folder;

  /** What each day of the table holds. */
  private enum Load {
    WHOLE,
    MISSING,
    HALF,
    NULLS
  }

  private final Map<Integer, Load> loads = new TreeMap<>();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("model.seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void killedAndOvertakenRunsLoseNothingAndRepeatNothing(int seed) throws IOException {
    Random random = new Random(seed);
    Shop shop = new Shop(folder);
    int day = FIRST_NIGHT;
    int notes = 0;
    publish();
    run(day, () -> {});
    for (int night = 0; night < 15; night++) {
      int late = day - 1 - random.nextInt(3);
      if (loads.get(late) == Load.HALF || loads.get(late) == Load.MISSING) {
        loads.put(late, Load.WHOLE);
      }
      loads.put(day, night % 3 == 0 ? Load.values()[1 + (night / 3 + seed) % 3] : Load.WHOLE);
      day += 1 + random.nextInt(2);
      publish();
      int until = day;
      if (night % 5 == 1) {
        assertThatThrownBy(
                () ->
                    run(
                        until,
                        () -> {
                          throw new IllegalStateException("killed");
                        }))
            .hasMessage("killed");
        run(until, () -> {});
      } else if (night % 5 == 3) {
        notes++;
        run(
            until,
            () -> {
              run(until, () -> {});
              shop.acknowledge(1, "unmute");
            });
      } else {
        run(day, () -> {});
      }
    }

    String whole =
        "table_anomaly(TABLE(nightly), order_by => 'day', until => DATE'"
            + Shop.START.plusDays(day)
            + "')";
    String columns =
        "period_start, column_name, metric, metric_detail, metric_value, is_anomaly, anomaly_score,"
            + " anomaly_status, anomaly_reason";
    assertThat(rows("SELECT %s FROM %s", columns, shop.checks()).stream().sorted().toList())
        .isEqualTo(rows("SELECT %s FROM %s", columns, whole).stream().sorted().toList());
    List<Standing> incidents = new Store(spark(), folder.toString()).ledger().incidents();
    List<String> flagged = rows("SELECT DISTINCT period_start FROM %s WHERE is_anomaly", whole);
    assertThat(flagged).isNotEmpty();
    assertThat(
            incidents.stream()
                .flatMap(each -> each.incident().periods().stream())
                .map(Object::toString))
        .doesNotHaveDuplicates()
        .containsAll(flagged);
    assertThat(incidents.get(0).said()).hasSize(notes);
    assertThat(rows("SELECT DISTINCT operation FROM anomaly_runs('%s/checks')", folder))
        .contains("delete", "compact");
    assertThat(shop.files().stream().filter(file -> file.matches("ledger/.*parquet")).count())
        .isLessThan(
            Long.parseLong(scalar("SELECT count(*) FROM anomaly_runs('%s/ledger')", folder)));
  }

  private void publish() {
    Function<Load, String> days =
        load ->
            loads.keySet().stream()
                .filter(day -> loads.get(day) == load)
                .map(day -> ", " + day)
                .collect(joining("", "d IN (-1", ")"));
    view(
        "nightly",
        "SELECT day, id, channel, IF("
            + days.apply(Load.NULLS)
            + ", NULL, amount) AS amount FROM "
            + Shop.sales(0, 90)
            + " WHERE NOT ("
            + days.apply(Load.MISSING)
            + " OR "
            + days.apply(Load.HALF)
            + " AND k > 150)");
  }

  /** Takes what happens, once, after the verdicts are written and before the ledger names them. */
  private void run(int until, Runnable meanwhile) {
    Queue<Runnable> once = new ArrayDeque<>(List.of(meanwhile));
    Request request =
        new Request(
            List.of(TableName.parse("nightly")),
            Config.NONE,
            Shop.START.plusDays(until).atStartOfDay(),
            Map.of());
    WatchRun.Listener listener =
        new WatchRun.Listener() {
          @Override
          public void progress(String step, int done, int all) {
            if (step.equals("Finding causes") && !once.isEmpty()) {
              once.remove().run();
            }
          }

          @Override
          public void warn(String message) {
            throw new AssertionError(message);
          }
        };
    assertThat(
            new WatchRun(spark(), new Store(spark(), folder.toString()), request, listener).run())
        .singleElement()
        .satisfies(
            outcome ->
                assertThat(outcome.status())
                    .as(outcome.message())
                    .isNotEqualTo(Outcome.Status.ERROR));
  }
}
