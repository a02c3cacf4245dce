package io.oddment.expectations.detector;

import static io.oddment.spark.function.VerdictColumn.COLUMN_NAME;
import static io.oddment.spark.function.VerdictColumn.EXPECTED;
import static io.oddment.spark.function.VerdictColumn.FLAG;
import static io.oddment.spark.function.VerdictColumn.KIND;
import static io.oddment.spark.function.VerdictColumn.LOWER;
import static io.oddment.spark.function.VerdictColumn.METRIC;
import static io.oddment.spark.function.VerdictColumn.METRIC_DETAIL;
import static io.oddment.spark.function.VerdictColumn.METRIC_VALUE;
import static io.oddment.spark.function.VerdictColumn.PERIOD_START;
import static io.oddment.spark.function.VerdictColumn.REASON;
import static io.oddment.spark.function.VerdictColumn.SCORE;
import static io.oddment.spark.function.VerdictColumn.STATUS;
import static io.oddment.spark.function.VerdictColumn.STRENGTH;
import static io.oddment.spark.function.VerdictColumn.UPPER;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.core.Status;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Examples;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.functions.monitor.TableAnomaly;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The expectation that {@code table_anomaly} flags nothing in the last complete period. */
public final class HistoryCheck {
  private static final List<VerdictColumn> SHOWN =
      List.of(
          COLUMN_NAME,
          METRIC,
          METRIC_DETAIL,
          METRIC_VALUE,
          EXPECTED,
          LOWER,
          UPPER,
          SCORE,
          REASON,
          STRENGTH,
          KIND);

  private final ResultFormat format;
  private final Dataset<Row> metrics;
  private final VerdictColumns verdict;

  private HistoryCheck(Kwargs kwargs) {
    this.format = kwargs.format();
    // A history is read by the prefix that it was stored with.
    String prefix = kwargs.has("prefix") ? kwargs.text("prefix") : "";
    this.metrics = Detectors.run(new TableAnomaly(), kwargs, prefix, List.of());
    this.verdict = VerdictColumns.ofOutput("table_anomaly", metrics);
  }

  /** Every kwarg goes to the function. */
  public static Step<Outcome> of(Kwargs kwargs) {
    return Step.apart(new HistoryCheck(kwargs)::judge);
  }

  /** Every period is summed up and the last one kept, so that the function runs only once. */
  private Outcome judge() {
    Column period = verdict.get(PERIOD_START);
    List<Row> last =
        metrics
            .where(period.isNotNull().and(verdict.get(STATUS).notEqual("incomplete")))
            .groupBy(period.as("start"))
            .agg(
                Json.of(Detectors.counts(verdict)).as("counts"),
                Examples.of(format.examples(), verdict.get(FLAG), verdict.get(SCORE), example())
                    .as("examples"))
            .orderBy(col("start").desc())
            .select(col("start").cast(StringType), col("counts"), col("examples"))
            .takeAsList(1);
    if (last.isEmpty()) {
      return Outcome.observed(false, TextNode.valueOf("There is no complete period to judge."));
    }
    String start = last.get(0).getString(0);
    JsonNode counts = Json.parse(last.get(0).getAs("counts"));
    List<JsonNode> anomalies = Examples.read(last.get(0).getAs("examples"));
    long judged = counts.path("statuses").path(Status.OK.label()).asLong();
    long flagged = counts.path("flagged").asLong();
    Outcome outcome =
        new Outcome(
                flagged == 0 && judged > 0,
                Outcome.ofRows(counts.path("rows").asLong(), OptionalLong.of(judged), flagged, 1)
                    .result())
            .listing(format, anomalies)
            .detail("period_start", start)
            .detail("judged_count", judged)
            .detail("status_counts", counts.path("statuses"));
    outcome
        .result()
        .put(
            "observed_value",
            summary(start, judged, flagged, format.withValues() ? anomalies : List.of()));
    return format.withValues()
        ? outcome.detail("anomalies", anomalies.stream().limit(format.partialCount()).toList())
        : outcome;
  }

  /** Its value is the reason, and its segment the group columns. */
  private Column example() {
    List<Column> fields = new ArrayList<>(List.of(verdict.get(REASON).as("value")));
    List<Column> groups =
        Columns.of(metrics)
            .subList(
                0,
                List.of(metrics.columns())
                    .indexOf(verdict.find(PERIOD_START).orElseThrow().name()));
    if (!groups.isEmpty()) {
      fields.add(struct(Columns.array(groups)).as("segment"));
    }
    fields.addAll(verdict.labelled(SHOWN));
    return Json.of(fields);
  }

  private static String summary(String start, long judged, long flagged, List<JsonNode> anomalies) {
    String period = "The period from " + start;
    if (flagged == 0) {
      return period
          + (judged == 0
              ? " could not be judged: it has too few periods before it."
              : " is like those before it.");
    }
    String worst =
        anomalies.isEmpty() ? "" : " The worst: " + anomalies.get(0).path(REASON.label()).asText();
    return period
        + " has "
        + flagged
        + (flagged == 1 ? " flagged metric." : " flagged metrics.")
        + worst;
  }
}
