package io.oddment.core.monitor;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that was measured in one period, from its rows or from stored output. */
public record Observed(Measures table, Map<String, Measures> columns) {
  public static Observed ofRows(long rows) {
    Observed observed = new Observed(new Measures(), new LinkedHashMap<>());
    observed.table.put(Metric.ROW_COUNT, (double) rows);
    return observed;
  }

  /** Those of a column, or for null those of the table. */
  public Measures column(@Nullable String name) {
    return name == null ? table : columns.computeIfAbsent(name, unused -> new Measures());
  }
}
