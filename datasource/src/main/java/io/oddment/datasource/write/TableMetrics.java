package io.oddment.datasource.write;

import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** The counts that the Spark UI shows. Spark makes each class anew, by name. */
public final class TableMetrics {
  private TableMetrics() {}

  /** A sum whose name is its description. */
  public abstract static class Count extends CustomSumMetric {
    @Override
    public String description() {
      return name();
    }

    public CustomTaskMetric of(long count) {
      return new Value(name(), count);
    }
  }

  /** Rows offered to a write, or held by the files of a scan. */
  public static final class RowCount extends Count {
    @Override
    public String name() {
      return "rows";
    }
  }

  /** Those of them that are flagged. */
  public static final class AnomalyCount extends Count {
    @Override
    public String name() {
      return "anomalies";
    }
  }

  /** Files that a scan did not have to open. */
  public static final class SkippedFiles extends Count {
    @Override
    public String name() {
      return "files skipped";
    }
  }

  private record Value(String name, long value) implements CustomTaskMetric {}
}
