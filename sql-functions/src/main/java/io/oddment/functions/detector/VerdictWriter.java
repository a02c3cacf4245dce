package io.oddment.functions.detector;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import io.oddment.core.model.Verdict;
import io.oddment.spark.catalyst.row.RowWriter;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a {@link Verdict} as the columns of its detector. The row is reused. */
public final class VerdictWriter {
  /** The added columns of {@code kmeans_anomaly}. */
  public static final StructType CLUSTERED =
      DetectorOutput.VERDICT
          .add("cluster_id", IntegerType)
          .add("cluster_distance", DoubleType)
          .add("anomaly_threshold", DoubleType);

  private final RowWriter row;
  private final boolean clustered;

  /** Takes {@link #CLUSTERED} or {@link DetectorOutput#BANDED}. */
  public VerdictWriter(StructType schema) {
    this.row = new RowWriter(schema);
    this.clustered = schema.equals(CLUSTERED);
  }

  public InternalRow write(Verdict verdict) {
    row.start()
        .flag(verdict.isAnomaly())
        .number(verdict.score())
        .label(verdict.status())
        .text(verdict.reason());
    return clustered
        ? row.integer(verdict.clusterId())
            .number(verdict.clusterDistance())
            .number(verdict.threshold())
            .finish()
        : row.number(verdict.expectedValue())
            .number(verdict.lowerBound())
            .number(verdict.upperBound())
            .finish();
  }
}
