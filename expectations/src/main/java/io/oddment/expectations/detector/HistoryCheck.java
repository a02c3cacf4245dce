package io.oddment.expectations.detector;

import static io.oddment.spark.function.VerdictColumn.PERIOD_START;
import static io.oddment.spark.function.VerdictColumn.STATUS;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.expectations.detector.JudgedMetrics.Tally;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Step;
import io.oddment.functions.monitor.TableAnomaly;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;

/** The expectation that {@code table_anomaly} flags nothing in the last complete period. */
public final class HistoryCheck {
  private HistoryCheck() {}

  /** Every kwarg goes to the function. */
  public static Step<Outcome> of(Kwargs kwargs) {
    JudgedMetrics metrics = new JudgedMetrics(new TableAnomaly(), kwargs);
    return Step.apart(() -> judge(metrics));
  }

  /** Every period is summed up and the last one kept, so that the function runs only once. */
  private static Outcome judge(JudgedMetrics metrics) {
    Column period = metrics.verdict.get(PERIOD_START);
    List<Row> last =
        metrics
            .rows
            .where(period.isNotNull().and(metrics.verdict.get(STATUS).notEqual("incomplete")))
            .groupBy(period.as("start"))
            .agg(metrics.counts(), metrics.examples())
            .orderBy(col("start").desc())
            .withColumn("start", col("start").cast(StringType))
            .takeAsList(1);
    if (last.isEmpty()) {
      return Outcome.observed(false, TextNode.valueOf("There is no complete period to judge."));
    }
    String start = last.get(0).getAs("start");
    Tally tally = Tally.of(last.get(0));
    return metrics
        .outcome(tally.flagged() == 0 && tally.judged() > 0, tally, summary(start, tally))
        .detail("period_start", start);
  }

  private static String summary(String start, Tally tally) {
    String period = "The period from " + start;
    if (tally.flagged() == 0) {
      return period
          + (tally.judged() == 0
              ? " could not be judged: it has too few periods before it."
              : " is like those before it.");
    }
    return period
        + " has "
        + tally.flagged()
        + (tally.flagged() == 1 ? " flagged metric." : " flagged metrics.");
  }
}
