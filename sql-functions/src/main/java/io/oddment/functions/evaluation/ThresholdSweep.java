package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.core.stats.Confusion;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code threshold_sweep}: the confusion matrix at each threshold, from one pass over the rows. */
public final class ThresholdSweep implements TableFunction {
  private static final Parameter<ColumnNames> SCORE =
      Parameter.columns(
              "score",
              "the numeric column of scores; a row counts as flagged if its score is at or above"
                  + " the threshold")
          .required();
  private static final Parameter<List<Double>> THRESHOLDS =
      Parameter.of(
              "thresholds",
              "the thresholds to try, as an array of numbers",
              "an array of numbers",
              value -> Values.list(value, Values::number))
          .orComputed("every distinct score");
  private static final String THRESHOLD = "threshold";

  private static final Output LEADING =
      Output.EMPTY.add(
          THRESHOLD,
          DoubleType,
          "the lowest score that counts as flagged; a row without a score counts as not flagged");

  private static final StructType SCHEMA =
      LEADING.schema().add("metrics", Metric.CONFUSION.schema());

  /**
   * Spark's generated code calls it, so it must be public.
   *
   * @param thresholds by the least score that reaches each
   */
  public record Steps(NavigableMap<Double, Double> thresholds) implements Serializable {
    static Steps of(List<Double> thresholds, InputColumn score) {
      NavigableMap<Double, Double> steps = new TreeMap<>();
      thresholds.forEach(
          threshold -> steps.merge(score.asStored(threshold) + 0.0, threshold, Math::max));
      return new Steps(steps);
    }

    /** The highest threshold that a score reaches, or NaN. */
    public double reached(double score) {
      Map.Entry<Double, Double> step = thresholds.floorEntry(score + 0.0);
      return step == null ? Double.NaN : step.getValue();
    }
  }

  @Override
  public Signature signature() {
    return Signature.of(
        "threshold_sweep",
        "Counts true and false positives and negatives at each threshold of a score.",
        "SELECT * FROM threshold_sweep(TABLE(flagged), score => 'level', label => 'is_anomaly',"
            + " thresholds => array(10, 20))",
        LEADING.add(Metric.CONFUSION),
        List.of(Parameters.INPUT, SCORE, Labels.PARAMETER, THRESHOLDS));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Dataset<Row> rows = call.input().rows();
    InputColumn scores = call.numericColumn(SCORE);
    Column score = Labels.number(scores.column());
    Column truth = Labels.truth(Labels.of(call).column());
    Optional<List<Double>> given =
        call.find(THRESHOLDS).map(all -> all.stream().distinct().sorted().toList());
    Column step =
        given
            .map(
                all ->
                    Labels.number(
                        Columns.invoke(Steps.of(all, scores), "reached", DoubleType, score)))
            .orElse(score);
    Dataset<Row> labelled =
        rows.where(truth.isNotNull()).select(step.as("step"), truth.as("truth"));
    if (given.isPresent()) {
      // A threshold that no score falls on still gets its row.
      labelled =
          labelled.union(
              rows.sparkSession()
                  .range(1)
                  .select(
                      explode(lit(given.get().stream().mapToDouble(each -> each).toArray())),
                      lit(null).cast(BooleanType)));
    }
    Dataset<Row> counts =
        labelled
            .groupBy("step")
            .agg(count(when(col("truth"), 1)), count(when(not(col("truth")), 1)));
    return Stage.over(counts)
        .sortedBy(List.of(col("step")))
        .reading(Columns.of(counts))
        .summarize(SCHEMA, new Sweep())
        .select(Stage.output(THRESHOLD).as(THRESHOLD), Stage.output("metrics").as("metrics"))
        .select(THRESHOLD, "metrics.*");
  }

  /**
   * Reads each step upwards, with its true and false rows. Rows below every threshold come first.
   */
  private record Sweep() implements Stage.GroupFunction {
    private static final int STEP = 0;
    private static final int TRUE_ROWS = 1;
    private static final int FALSE_ROWS = 2;

    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      return group -> {
        LabelCounts total = new LabelCounts();
        group.stored().forEach(total::add);
        LabelCounts below = new LabelCounts();
        Iterator<InternalRow> steps = group.rows();
        return Lazily.untilNull(() -> next(steps, total, below));
      };
    }

    private static @Nullable InternalRow next(
        Iterator<InternalRow> steps, LabelCounts total, LabelCounts below) {
      while (steps.hasNext()) {
        InternalRow step = steps.next();
        Confusion counts =
            new Confusion(
                total.trues - below.trues, total.falses - below.falses, below.trues, below.falses);
        below.add(step);
        if (!step.isNullAt(STEP)) {
          return Rows.of(step.getDouble(STEP), Metric.rowOf(counts));
        }
      }
      return null;
    }

    private static final class LabelCounts {
      long trues;
      long falses;

      void add(InternalRow step) {
        trues += step.getLong(TRUE_ROWS);
        falses += step.getLong(FALSE_ROWS);
      }
    }
  }
}
