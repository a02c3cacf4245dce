package io.oddment.watch;

import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import io.oddment.watch.check.Outcome;
import io.oddment.watch.check.Request;
import io.oddment.watch.check.WatchRun;
import io.oddment.watch.config.Config;
import io.oddment.watch.store.Store;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** {@code watch_tables}: one run of a watch. It acts when its rows are fetched, not at analysis. */
final class WatchTables implements TableFunction {
  private static final Parameter<List<String>> TABLES =
      Parameter.of(
              "tables",
              "the tables and views to check, by name or by a pattern such as 'shop.*'",
              "a name or a pattern, or an array of them",
              value -> Values.list(value, each -> Values.as(String.class, each)))
          .orComputed("those that config lists");
  private static final Parameter<String> CONFIG =
      Parameter.text("config", "the settings, as YAML or JSON, or the path of a file of them");
  private static final Parameter<LocalDateTime> UNTIL =
      Parameter.of(
              "until",
              "only periods that have ended by this time are checked",
              "a date or a timestamp",
              Values::time)
          .orComputed("now");

  @Override
  public Signature signature() {
    return Signature.of(
        "watch_tables",
        "Checks the periods of some tables that have ended since the last run, and opens and"
            + " resolves their incidents. It returns a row for each table.",
        "SELECT * FROM watch_tables('/data/watch', tables => 'orders', until => DATE'2026-03-11')",
        Outcome.OUTPUT,
        List.of(StoreArgument.STORE),
        TABLES,
        CONFIG,
        UNTIL);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    SparkSession session = SparkSession.active();
    Supplier<Store> store = StoreArgument.of(call);
    Config config = call.find(CONFIG).map(text -> configOf(text)).orElse(Config.NONE);
    Request request =
        new Request(
            Request.namesIn(call.get(TABLES, List.of())),
            config,
            call.find(UNTIL).orElse(null),
            Map.of());
    return Stage.onDriver(
        Outcome.OUTPUT.schema(),
        () ->
            new WatchRun(session, store.get(), request, WatchRun.Listener.SILENT)
                .run().stream().map(outcome -> Rows.of(outcome.values())).toList());
  }

  private static Config configOf(String text) {
    return Config.isYaml(text) ? Config.parse(text) : Config.read(text, SparkSession.active());
  }
}
