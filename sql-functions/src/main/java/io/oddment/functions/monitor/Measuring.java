package io.oddment.functions.monitor;

import io.oddment.core.profile.Observed;
import io.oddment.core.profile.TableProfile;
import io.oddment.core.profile.WatchedColumn;
import io.oddment.functions.profile.Cells;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Merges the profiles of one segment and period, and measures them. It reads their bytes and their
 * rows, and returns the same two with the bytes as {@link MeasureBytes}.
 */
record Measuring(List<WatchedColumn> columns) implements Stage.GroupFunction {
  /** Takes and returns {@link Cells}. Periods are measured side by side. */
  static Dataset<Row> of(Dataset<Row> profiles, List<WatchedColumn> columns, int groups) {
    List<Column> fields = Columns.of(profiles);
    List<Column> keys = new ArrayList<>(Cells.groupsOf(profiles, groups));
    keys.add(fields.get(Cells.PERIOD));
    Dataset<Row> measured =
        Stage.over(profiles)
            .groupedBy(keys)
            .reading(List.of(fields.get(Cells.BYTES), fields.get(Cells.ROWS)))
            .summarize(
                new StructType().add("bytes", DataTypes.BinaryType).add("rows", DataTypes.LongType),
                new Measuring(columns));
    List<Column> found = Stage.groupOutputs(groups + 1);
    return measured.select(
        Columns.pack(found.subList(0, groups))
            .cast(profiles.schema().fields()[Cells.SEGMENT].dataType()),
        found.get(groups),
        Stage.output("bytes"),
        Stage.output("rows"));
  }

  /** Likewise for the profiles of one partition and one segment, which need no shuffle. */
  List<InternalRow> inOneTask(JavaRDD<InternalRow> profiles) {
    return profiles.mapPartitions(this::measureByPeriod).collect();
  }

  private Iterator<InternalRow> measureByPeriod(Iterator<InternalRow> profiles) {
    Map<Long, List<InternalRow>> byPeriod = new TreeMap<>();
    profiles.forEachRemaining(
        cell ->
            byPeriod
                .computeIfAbsent(cell.getLong(Cells.PERIOD), unused -> new ArrayList<>())
                .add(Rows.of(cell.getBinary(Cells.BYTES), cell.getLong(Cells.ROWS))));
    return Lazily.map(
        byPeriod.entrySet().iterator(),
        period -> {
          InternalRow measured = measure(period.getValue().iterator());
          return Rows.of(null, period.getKey(), measured.getBinary(0), measured.getLong(1));
        });
  }

  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    return group -> List.of(measure(group.rows())).iterator();
  }

  private InternalRow measure(Iterator<InternalRow> parts) {
    TableProfile merged = null;
    long rows = 0;
    while (parts.hasNext()) {
      InternalRow part = parts.next();
      rows += part.getLong(1);
      if (!part.isNullAt(0)) {
        TableProfile profile = (TableProfile) Shipped.fromBytes(part.getBinary(0));
        if (merged == null) {
          merged = profile;
        } else {
          merged.merge(profile);
        }
      }
    }
    return Rows.of(
        MeasureBytes.of(merged == null ? Observed.ofRows(rows) : merged.measure(columns)), rows);
  }
}
