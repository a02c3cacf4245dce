package io.oddment.core.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that was measured in one period, from its rows or from stored output. */
public record Observed(Measures table, Map<String, Measures> columns) {
  public static Observed nothing() {
    return new Observed(new Measures(), new LinkedHashMap<>());
  }

  public static Observed ofRows(long rows) {
    Observed observed = nothing();
    observed.table.put(Metric.ROW_COUNT, (double) rows);
    return observed;
  }

  /** The number of rows; NaN if they were not counted. */
  public double rows() {
    return table.get(Metric.ROW_COUNT);
  }

  /** The measurements of the table, and then those of each column. */
  public List<Measurement> measurements() {
    List<Measurement> all = new ArrayList<>();
    table.forEach((metric, detail, value) -> all.add(new Measurement(null, metric, detail, value)));
    columns.forEach(
        (column, measures) ->
            measures.forEach(
                (metric, detail, value) ->
                    all.add(new Measurement(column, metric, detail, value))));
    return all;
  }

  /** The measures of a column, which are created if it has none. Null gives those of the table. */
  public Measures column(@Nullable String name) {
    return name == null ? table : columns.computeIfAbsent(name, unused -> new Measures());
  }
}
