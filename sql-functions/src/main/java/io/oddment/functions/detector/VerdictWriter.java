package io.oddment.functions.detector;

import static io.oddment.spark.function.VerdictColumn.CLUSTER;

import io.oddment.core.model.Verdict;
import io.oddment.spark.catalyst.row.RowWriter;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a {@link Verdict} as the columns of its detector. The row is reused. */
public final class VerdictWriter {
  private final RowWriter row;
  private final boolean clustered;

  /** Takes the added columns of a detector of bands or of clusters, and whether details follow. */
  public VerdictWriter(StructType schema, boolean details) {
    this.row = new RowWriter(DetectorOutput.schema(schema, details));
    this.clustered = List.of(schema.fieldNames()).contains(CLUSTER.label());
  }

  public InternalRow write(Verdict verdict) {
    return start(verdict).finish();
  }

  /** For a writer with details. The kind counts only if the row is flagged. */
  public InternalRow write(Verdict verdict, double strength, Enum<?> kind) {
    return start(verdict).number(strength).label(verdict.isAnomaly() ? kind : null).finish();
  }

  private RowWriter start(Verdict verdict) {
    row.start()
        .flag(verdict.isAnomaly())
        .number(verdict.score())
        .label(verdict.status())
        .text(verdict.reason());
    return clustered
        ? row.integer(verdict.clusterId())
            .number(verdict.clusterDistance())
            .number(verdict.threshold())
        : row.number(verdict.expectedValue())
            .number(verdict.lowerBound())
            .number(verdict.upperBound());
  }
}
