package io.oddment.functions.evaluation;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.Wording;
import io.oddment.core.stats.Confusion;
import io.oddment.core.stats.Entropy;
import io.oddment.core.stats.LongCounter;
import io.oddment.core.stats.RocArea;
import io.oddment.spark.catalyst.aggregate.Accumulator;
import io.oddment.spark.catalyst.row.Rows;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** The aggregate functions that measure a detector. Each skips rows whose label is NULL. */
enum Metric implements Accumulator.Kind {
  ANOMALY_METRICS,
  ROC_AUC,
  LABEL_ENTROPY;

  static final StructType CONFUSION =
      new StructType()
          .add("tp", LongType)
          .add("fp", LongType)
          .add("fn", LongType)
          .add("tn", LongType)
          .add("precision", DoubleType)
          .add("recall", DoubleType)
          .add("specificity", DoubleType)
          .add("npv", DoubleType)
          .add("f1", DoubleType);

  static InternalRow rowOf(Confusion counts) {
    return Rows.of(
        counts.tp(),
        counts.fp(),
        counts.fn(),
        counts.tn(),
        counts.precision(),
        counts.recall(),
        counts.specificity(),
        counts.npv(),
        counts.f1());
  }

  @Override
  public String functionName() {
    return Wording.label(this);
  }

  @Override
  public DataType resultType() {
    return this == ANOMALY_METRICS ? CONFUSION : DoubleType;
  }

  @Override
  public Accumulator start() {
    return switch (this) {
      case ANOMALY_METRICS -> new Outcomes(new long[4]);
      case ROC_AUC -> new Ranking(new RocArea());
      case LABEL_ENTROPY -> new LabelCounts(new LongCounter());
    };
  }

  /** Reads a flag and a label. A NULL flag is no flag. */
  private record Outcomes(long[] counts) implements Accumulator {
    @Override
    public void add(InternalRow row) {
      if (!row.isNullAt(1)) {
        counts[(!row.isNullAt(0) && row.getBoolean(0) ? 0 : 2) + (row.getBoolean(1) ? 0 : 1)]++;
      }
    }

    @Override
    public void merge(Accumulator other) {
      Arrays.setAll(counts, i -> counts[i] + ((Outcomes) other).counts[i]);
    }

    @Override
    public Object result() {
      return rowOf(new Confusion(counts[0], counts[1], counts[2], counts[3]));
    }
  }

  /** Reads a score and a label. A row without a score was not judged, and is skipped. */
  private record Ranking(RocArea curve) implements Accumulator {
    @Override
    public void add(InternalRow row) {
      if (!row.anyNull()) {
        curve.add(row.getDouble(0), row.getBoolean(1));
      }
    }

    @Override
    public void merge(Accumulator other) {
      curve.merge(((Ranking) other).curve);
    }

    @Override
    public Object result() {
      return curve.area();
    }
  }

  /** Reads the hash of a label. */
  private record LabelCounts(LongCounter counts) implements Accumulator {
    @Override
    public void add(InternalRow row) {
      if (!row.anyNull()) {
        counts.add(row.getLong(0), 1);
      }
    }

    @Override
    public void merge(Accumulator other) {
      counts.merge(((LabelCounts) other).counts);
    }

    @Override
    public Object result() {
      return counts.size() == 0
          ? Double.NaN
          : Entropy.of(Arrays.stream(counts.sortedKeys()).map(counts::get).toArray());
    }
  }
}
