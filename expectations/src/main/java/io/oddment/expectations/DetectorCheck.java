package io.oddment.expectations;

import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.Status;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** An expectation that a detector flags no row, or few. It runs the detector once, on its own. */
final class DetectorCheck {
  private static final String PREFIX = "_expectation_";
  private static final List<String> LIMITS =
      List.of("lower_bound", "upper_bound", "anomaly_threshold");

  private final Dataset<Row> annotated;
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
    this.value = value.map(InputColumn::column).orElse(added("anomaly_reason"));
  }

  /** Every kwarg but {@code column} and {@code mostly} goes to the detector. */
  static Step<Outcome> of(TableFunction detector, Kwargs kwargs) {
    return Step.apart(new DetectorCheck(detector, kwargs)::outcome);
  }

  private Outcome outcome() {
    List<String> limits =
        LIMITS.stream()
            .filter(name -> List.of(annotated.columns()).contains(PREFIX + name))
            .toList();
    List<Column> details =
        Stream.concat(Stream.of("anomaly_score", "anomaly_reason"), limits.stream())
            .map(name -> added(name).as(name))
            .toList();
    List<Column> figures = new ArrayList<>(Detectors.counts(PREFIX));
    limits.forEach(
        name ->
            figures.add(struct(min(added(name)).as("min"), max(added(name)).as("max")).as(name)));
    Row row =
        annotated
            .agg(
                Json.of(figures).as("figures"),
                Examples.of(
                        format.examples(),
                        added("is_anomaly"),
                        added("anomaly_score"),
                        format.example(value, details, List.of()))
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
    limits.forEach(name -> bounds.set(name, found.path(name)));
    Provenance.of(annotated.schema().apply(PREFIX + "is_anomaly").metadata())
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

  private static Column added(String name) {
    return Detectors.added(PREFIX, name);
  }
}
