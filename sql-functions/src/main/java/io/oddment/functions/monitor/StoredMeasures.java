package io.oddment.functions.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.core.profile.Metric;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Reads rows of stored output back into measures. From some position on, a row holds {@code
 * column_name}, {@code metric}, {@code metric_detail} and {@code metric_value}.
 */
public final class StoredMeasures {
  private final int columnAt;
  private final int metricAt;
  private final int detailAt;
  private final int valueAt;
  private final Map<UTF8String, Metric> ofTable = new HashMap<>();
  private final Map<UTF8String, Metric> ofColumns = new HashMap<>();

  public StoredMeasures(int first) {
    this.columnAt = first;
    this.metricAt = first + 1;
    this.detailAt = first + 2;
    this.valueAt = first + 3;
    for (Metric metric : Metric.ALL) {
      if (metric != Metric.CUSTOM) {
        (metric.traits().isOfTable() ? ofTable : ofColumns)
            .put(UTF8String.fromString(metric.label()), metric);
      }
    }
  }

  /**
   * A metric of a later release is passed over, as is one of the user's that is not asked for.
   *
   * @param customNames those of the user's own metrics that are asked for now
   */
  public void add(InternalRow row, List<String> customNames, MeasureBytes measures) {
    if (row.isNullAt(metricAt) || row.isNullAt(valueAt)) {
      return;
    }
    byte[] column = row.isNullAt(columnAt) ? null : row.getBinary(columnAt);
    Metric metric = (column == null ? ofTable : ofColumns).get(row.getUTF8String(metricAt));
    double value = row.getDouble(valueAt);
    if (metric == null && column == null) {
      customNames.stream()
          .filter(row.getUTF8String(metricAt).toString()::equalsIgnoreCase)
          .forEach(name -> measures.add(null, Metric.CUSTOM, name.getBytes(UTF_8), value));
    } else if (metric != null && row.isNullAt(detailAt)) {
      measures.add(column, metric, null, value);
    } else if (metric != null && value != 0) {
      // A category or a column with a 0 was missed by a verdict. It was not measured.
      measures.add(column, metric, row.getBinary(detailAt), value);
    }
  }
}
