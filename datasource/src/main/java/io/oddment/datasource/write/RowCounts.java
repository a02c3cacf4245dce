package io.oddment.datasource.write;

import java.io.Serializable;

/** The rows that a write saw, whether or not it stored them. */
record RowCounts(long rows, long judged, long anomalies) implements Serializable {
  static final RowCounts NONE = new RowCounts(0, 0, 0);

  RowCounts plus(RowCounts other) {
    return new RowCounts(rows + other.rows, judged + other.judged, anomalies + other.anomalies);
  }
}
