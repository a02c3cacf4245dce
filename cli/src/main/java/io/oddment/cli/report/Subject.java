package io.oddment.cli.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.BooleanType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A detector's output, and the roles of its columns. */
public final class Subject {

  /** Column names that the user gave; each overrules what the detector recorded. */
  public record Overrides(
      @Nullable String value, @Nullable String orderBy, @Nullable String groupBy) {}

  final Input input;
  final String detector;
  final JsonNode parameters;
  final Column flag;
  final Optional<InputColumn> value;
  final Optional<InputColumn> time;
  final List<InputColumn> groups;
  final VerdictColumns verdict;

  /** Takes the flag column's name if it is known, and what is known of the detector. */
  public Subject(
      Dataset<Row> rows,
      Optional<String> flagColumn,
      Function<String, Optional<Provenance>> provenanceOf,
      Overrides overrides) {
    this.input = new Input("report", "input", rows);
    InputColumn flagged =
        flagColumn
            .map(name -> input.resolve("the flag", name))
            .or(() -> VerdictColumns.flagOf(input))
            .filter(column -> column.type().equals(BooleanType))
            .orElseThrow(
                () ->
                    new QueryException(
                        "The rows have no BOOLEAN column is_anomaly. Report on a detector's output"
                            + " or on an anomaly table."));
    Optional<Provenance> provenance = provenanceOf.apply(flagged.name());
    this.verdict = VerdictColumns.of(input, flagged, provenance);
    this.flag = coalesce(flagged.column(), lit(false));
    this.detector = provenance.map(Provenance::detector).orElse("");
    this.parameters =
        provenance.map(Provenance::arguments).orElseGet(JsonNodeFactory.instance::objectNode);
    this.value =
        columns("value", overrides.value()).stream()
            .findFirst()
            .or(() -> verdict.find(VerdictColumn.METRIC_VALUE));
    // A band without a time column is still best seen against time, if there is just one.
    List<InputColumn> temporal = input.columns().stream().filter(InputColumn::isTemporal).toList();
    this.time =
        columns("order_by", overrides.orderBy()).stream()
            .findFirst()
            .or(() -> verdict.find(VerdictColumn.PERIOD_START).filter(InputColumn::isTemporal))
            .or(() -> temporal.stream().findFirst().filter(only -> temporal.size() == 1));
    this.groups = columns("group_by", overrides.groupBy());
    if (value.filter(column -> !column.isNumeric()).isPresent()
        || time.filter(column -> !column.isNumeric() && !column.isTemporal()).isPresent()) {
      throw new QueryException(
          "--value must be numeric, and --order-by a timestamp, a date or a number. CAST them in"
              + " the query.");
    }
  }

  /** The columns that an argument of the detector named, as far as the rows still have them. */
  List<InputColumn> columns(String argument, @Nullable String override) {
    if (override != null) {
      return input.resolve("--" + argument.replace('_', '-'), new ColumnNames(List.of(override)));
    }
    JsonNode recorded = parameters.path(argument);
    return StreamSupport.stream(
            (recorded.isTextual() ? List.of(recorded) : recorded).spliterator(), false)
        .flatMap(name -> input.find(name.asText()).stream())
        .toList();
  }

  /**
   * Whether a model or the call named the features. The record lists them either way, but left to
   * itself the detector lists every column of its input that could be one.
   */
  boolean hasNamedFeatures() {
    List<String> listed =
        Stream.of("features", "exclude", "group_by")
            .flatMap(argument -> columns(argument, null).stream())
            .map(column -> column.path().get(0))
            .toList();
    List<InputColumn> own =
        input.columns().stream().takeWhile(column -> !verdict.includes(column)).toList();
    return parameters.has("model")
        || (parameters.has("features")
            && !listed.containsAll(InputColumn.names(ClusterMap.usable(own))));
  }
}
