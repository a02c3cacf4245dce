package io.oddment.watch;

import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import java.util.List;

/** The functions that watch a warehouse. */
public final class WatchPlugin implements Plugin {
  @Override
  public List<TableFunction> tableFunctions() {
    return List.of(
        new WatchTables(), new AnomalyIncidents(), new AnomalyChecks(), new AnomalyAcknowledge());
  }
}
