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
import io.oddment.spark.function.Output;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;

/** The aggregate functions that measure a detector. Each skips rows whose label is NULL. */
enum Metric implements Accumulator.Kind {
  ANOMALY_METRICS,
  ROC_AUC,
  LABEL_ENTROPY;

  // The arguments of the aggregates that take a flag or a score, and a label.
  private static final int VERDICT = 0;
  private static final int LABEL = 1;

  static final Output CONFUSION =
      Output.EMPTY
          .add(
              "tp",
              LongType,
              "true positives: the number of rows that are flagged, and whose label is true")
          .add("fp", LongType, "false positives: flagged, and the label is false")
          .add("fn", LongType, "false negatives: not flagged, and the label is true")
          .add("tn", LongType, "true negatives: not flagged, and the label is false")
          .add(
              "precision",
              DoubleType,
              "tp / (tp + fp): the share of the flagged rows whose label is true; like each ratio,"
                  + " NULL if it would divide by 0")
          .add("recall", DoubleType, "tp / (tp + fn): the share of the true rows that are flagged")
          .add(
              "specificity",
              DoubleType,
              "tn / (tn + fp): the share of the false rows that are not flagged")
          .add(
              "npv",
              DoubleType,
              "tn / (tn + fn): the share of the unflagged rows whose label is false")
          .add("f1", DoubleType, "the harmonic mean of precision and recall");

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
    return this == ANOMALY_METRICS ? CONFUSION.schema() : DoubleType;
  }

  @Override
  public Accumulator start() {
    return switch (this) {
      case ANOMALY_METRICS -> new Outcomes();
      case ROC_AUC -> new Ranking(new RocArea());
      case LABEL_ENTROPY -> new LabelCounts(new LongCounter());
    };
  }

  /** Reads a flag and a label. A NULL flag is no flag. */
  private static final class Outcomes implements Accumulator {
    private static final long serialVersionUID = 1;
    private long truePositives;
    private long falsePositives;
    private long positives;
    private long negatives;

    @Override
    public void add(InternalRow row) {
      if (row.isNullAt(LABEL)) {
        return;
      }
      int flagged = !row.isNullAt(VERDICT) && row.getBoolean(VERDICT) ? 1 : 0;
      if (row.getBoolean(LABEL)) {
        positives++;
        truePositives += flagged;
      } else {
        negatives++;
        falsePositives += flagged;
      }
    }

    @Override
    public void merge(Accumulator other) {
      Outcomes that = (Outcomes) other;
      truePositives += that.truePositives;
      falsePositives += that.falsePositives;
      positives += that.positives;
      negatives += that.negatives;
    }

    @Override
    public Object result() {
      return rowOf(
          new Confusion(
              truePositives,
              falsePositives,
              positives - truePositives,
              negatives - falsePositives));
    }
  }

  /** Reads a score and a label. A row without a score was not judged, and is skipped. */
  private record Ranking(RocArea curve) implements Accumulator {
    @Override
    public void add(InternalRow row) {
      if (!row.anyNull()) {
        curve.add(row.getDouble(VERDICT), row.getBoolean(LABEL));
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
