package io.oddment.expectations.detector;

import static io.oddment.spark.function.VerdictColumn.FLAG;
import static io.oddment.spark.function.VerdictColumn.KIND;
import static io.oddment.spark.function.VerdictColumn.LOWER;
import static io.oddment.spark.function.VerdictColumn.REASON;
import static io.oddment.spark.function.VerdictColumn.SCORE;
import static io.oddment.spark.function.VerdictColumn.STRENGTH;
import static io.oddment.spark.function.VerdictColumn.THRESHOLD;
import static io.oddment.spark.function.VerdictColumn.UPPER;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.Status;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Examples;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** An expectation that a detector flags no row, or few. It runs the detector once, on its own. */
public final class DetectorCheck {
  private static final String PREFIX = "_expectation_";
  private static final List<VerdictColumn> LIMITS = List.of(LOWER, UPPER, THRESHOLD);
  private static final List<VerdictColumn> SHOWN =
      List.of(SCORE, REASON, LOWER, UPPER, THRESHOLD, STRENGTH, KIND);

  private final Dataset<Row> annotated;
  private final VerdictColumns verdict;
  private final Column value;
  private final double mostly;
  private final ResultFormat format;

  private DetectorCheck(TableFunction detector, Kwargs kwargs) {
    this.mostly = kwargs.mostly();
    this.format = kwargs.format();
    Optional<String> column =
        detector.signature().find(Parameters.VALUE.name()).map(parameter -> kwargs.text("column"));
    Optional<InputColumn> value = column.map(name -> kwargs.table().resolve("column", name));
    List<Argument> named =
        value
            .filter(unused -> !kwargs.has("model"))
            .map(found -> new Argument(Parameters.VALUE.name(), found.name()))
            .stream()
            .toList();
    this.annotated = Detectors.run(detector, kwargs, PREFIX, named);
    this.verdict = VerdictColumns.ofOutput(detector.signature().name(), annotated);
    this.value = value.map(InputColumn::column).orElse(verdict.get(REASON));
  }

  /** Every kwarg but {@code column} and {@code mostly} goes to the detector. */
  public static Step<Outcome> of(TableFunction detector, Kwargs kwargs) {
    return Step.apart(new DetectorCheck(detector, kwargs)::outcome);
  }

  private Outcome outcome() {
    List<VerdictColumn> limits = LIMITS.stream().filter(verdict::has).toList();
    List<Column> figures = new ArrayList<>(Detectors.counts(verdict));
    for (VerdictColumn limit : limits) {
      Column values = verdict.get(limit);
      figures.add(struct(min(values).as("min"), max(values).as("max")).as(limit.label()));
    }
    Row row =
        annotated
            .agg(
                Json.of(figures).as("figures"),
                Examples.of(
                        format.examples(),
                        verdict.get(FLAG),
                        verdict.get(SCORE),
                        format.example(value, verdict.labelled(SHOWN), List.of()))
                    .as("examples"))
            .first();
    JsonNode found = Json.parse(row.getAs("figures"));
    List<JsonNode> examples = Examples.read(row.getAs("examples"));

    long rows = found.path("rows").asLong();
    long judged = found.path("statuses").path(Status.OK.label()).asLong();
    long missing = found.path("statuses").path(Status.MISSING.label()).asLong();
    Outcome outcome =
        Outcome.ofRows(rows, OptionalLong.of(judged), found.path("flagged").asLong(), mostly)
            .listing(format, examples);
    ObjectNode described =
        outcome
            .result()
            .put("missing_count", missing)
            .put("missing_percent", rows == 0 ? null : (Double) (100.0 * missing / rows))
            .putObject("details");
    described.put("judged_count", judged).set("status_counts", found.path("statuses"));
    ObjectNode bounds = described.putObject("bounds");
    limits.forEach(limit -> bounds.set(limit.label(), found.path(limit.label())));
    verdict
        .find(FLAG)
        .flatMap(flag -> Provenance.of(flag.metadata()))
        .ifPresent(
            call ->
                described.set(
                    "parameters",
                    ((ObjectNode) Json.parse(call.parameters()))
                        .without(Parameters.PREFIX.name())));
    if (format.withValues()) {
      described
          .putArray("anomalies")
          .addAll(examples.stream().limit(format.partialCount()).toList());
    }
    return new Outcome(outcome.success() && (judged > 0 || rows == missing), outcome.result());
  }
}
