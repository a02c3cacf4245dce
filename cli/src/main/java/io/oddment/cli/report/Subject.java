package io.oddment.cli.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.BooleanType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A detector's output, and the roles of its columns. */
public final class Subject {
  private static final String FLAG = "is_anomaly";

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
  private final String prefix;

  /** Takes the flag column's name if it is known, and what is known of the detector. */
  public Subject(
      Dataset<Row> rows,
      Optional<String> flagColumn,
      Function<String, Optional<Provenance>> provenanceOf,
      Overrides overrides)
      throws IOException {
    this.input = new Input("report", "input", rows);
    String flagName =
        flagColumn
            .or(
                () ->
                    input.columns().stream()
                        .map(InputColumn::name)
                        .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(FLAG))
                        .reduce((first, last) -> last))
            .filter(name -> input.resolve("the flag", name).type().equals(BooleanType))
            .orElseThrow(
                () ->
                    new QueryException(
                        "The rows have no BOOLEAN column is_anomaly. Report on a detector's output"
                            + " or on an anomaly table."));
    this.flag = coalesce(input.resolve("the flag", flagName).column(), lit(false));
    this.prefix =
        flagName.toLowerCase(Locale.ROOT).endsWith(FLAG)
            ? flagName.substring(0, flagName.length() - FLAG.length())
            : "";
    Optional<Provenance> provenance = provenanceOf.apply(flagName);
    this.detector = provenance.map(Provenance::detector).orElse("");
    this.parameters =
        new ObjectMapper().readTree(provenance.map(Provenance::parameters).orElse("{}"));
    this.value =
        columns("value", overrides.value()).stream()
            .findFirst()
            .or(() -> input.find(prefix + "metric_value"));
    // A band without a time column is still best seen against time, if there is just one.
    List<InputColumn> temporal = input.columns().stream().filter(InputColumn::isTemporal).toList();
    this.time =
        columns("order_by", overrides.orderBy()).stream()
            .findFirst()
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

  /** A column that the detector adds, or NULL if the rows lack it. */
  Column added(String name, DataType type) {
    return input.find(prefix + name).map(InputColumn::column).orElse(lit(null)).cast(type);
  }

  boolean has(String addedName) {
    return input.has(prefix + addedName);
  }

  boolean isAdded(InputColumn column) {
    return column.name().startsWith(prefix)
        && column
            .name()
            .substring(prefix.length())
            .matches(
                "is_anomaly|anomaly_\\w+|cluster_(id|distance)|expected_value|(lower|upper)_bound");
  }
}
