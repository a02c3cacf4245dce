package io.oddment.expectations.detector;

import static io.oddment.spark.function.VerdictColumn.BASELINE_VALUE;
import static io.oddment.spark.function.VerdictColumn.COLUMN_NAME;
import static io.oddment.spark.function.VerdictColumn.EXPECTED;
import static io.oddment.spark.function.VerdictColumn.FLAG;
import static io.oddment.spark.function.VerdictColumn.KIND;
import static io.oddment.spark.function.VerdictColumn.LOWER;
import static io.oddment.spark.function.VerdictColumn.METRIC;
import static io.oddment.spark.function.VerdictColumn.METRIC_DETAIL;
import static io.oddment.spark.function.VerdictColumn.METRIC_VALUE;
import static io.oddment.spark.function.VerdictColumn.REASON;
import static io.oddment.spark.function.VerdictColumn.SCORE;
import static io.oddment.spark.function.VerdictColumn.STRENGTH;
import static io.oddment.spark.function.VerdictColumn.UPPER;
import static org.apache.spark.sql.functions.struct;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.core.Status;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Examples;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The output of a detector that judges the metrics of a table, and the result made of it. */
final class JudgedMetrics {
  private static final List<VerdictColumn> SHOWN =
      List.of(
          COLUMN_NAME,
          METRIC,
          METRIC_DETAIL,
          BASELINE_VALUE,
          METRIC_VALUE,
          EXPECTED,
          LOWER,
          UPPER,
          SCORE,
          REASON,
          STRENGTH,
          KIND);

  /** How many metrics there are, and the worst of those that are flagged. */
  record Tally(long metrics, long flagged, JsonNode statuses, List<JsonNode> anomalies) {
    /** Reads a row that has {@link JudgedMetrics#counts} and {@link JudgedMetrics#examples}. */
    static Tally of(Row row) {
      JsonNode counts = Json.parse(row.getAs("counts"));
      return new Tally(
          counts.path("rows").asLong(),
          counts.path("flagged").asLong(),
          counts.path("statuses"),
          Examples.read(row.getAs("examples")));
    }

    long judged() {
      return statuses.path(Status.OK.label()).asLong();
    }
  }

  final Dataset<Row> rows;
  final VerdictColumns verdict;
  private final ResultFormat format;
  private final List<Column> groups;

  /** Every kwarg goes to the detector. */
  JudgedMetrics(Detector detector, Kwargs kwargs) {
    this.format = kwargs.format();
    // A history is read by the prefix that it was stored with.
    String prefix = kwargs.has("prefix") ? kwargs.text("prefix") : "";
    this.rows = Detectors.run(detector, kwargs, prefix, List.of());
    this.verdict = VerdictColumns.ofOutput(detector.signature().name(), rows);
    int firstAdded = rows.schema().fieldIndex(prefix + detector.added().fieldNames()[0]);
    this.groups = Columns.of(rows).subList(0, firstAdded);
  }

  Column counts() {
    return Json.of(Detectors.counts(verdict)).as("counts");
  }

  Column examples() {
    return Examples.of(format.examples(), verdict.get(FLAG), verdict.get(SCORE), example())
        .as("examples");
  }

  /** Takes a sentence that sums the tally up. The worst reason follows it, if values may show. */
  Outcome outcome(boolean success, Tally tally, String summary) {
    List<JsonNode> anomalies = tally.anomalies();
    Outcome outcome =
        new Outcome(
                success,
                Outcome.ofRows(tally.metrics(), OptionalLong.of(tally.judged()), tally.flagged(), 1)
                    .result())
            .listing(format, anomalies)
            .detail("judged_count", tally.judged())
            .detail("status_counts", tally.statuses());
    String worst =
        format.withValues() && !anomalies.isEmpty()
            ? " The worst: " + anomalies.get(0).path(REASON.label()).asText()
            : "";
    outcome.result().put("observed_value", summary + worst);
    return format.withValues()
        ? outcome.detail("anomalies", anomalies.stream().limit(format.partialCount()).toList())
        : outcome;
  }

  /** Its value is the reason, and its segment the group columns. */
  private Column example() {
    List<Column> fields = new ArrayList<>(List.of(verdict.get(REASON).as("value")));
    if (!groups.isEmpty()) {
      fields.add(struct(Columns.array(groups)).as("segment"));
    }
    fields.addAll(verdict.labelled(SHOWN));
    return Json.of(fields);
  }
}
