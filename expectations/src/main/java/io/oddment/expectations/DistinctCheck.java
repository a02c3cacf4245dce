package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.spark.function.InputColumn;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * An expectation about distinct values, judged from the table's row count and {@link Frequencies}.
 */
record DistinctCheck(Frequencies.Key key, BiFunction<Long, Frequencies.Counts, Outcome> judge)
    implements Check {
  static Check unique(Kwargs kwargs) {
    return noRepeats(kwargs, keyOf(kwargs));
  }

  static Check compoundUnique(Kwargs kwargs) {
    List<InputColumn> columns =
        kwargs.list("column_list").stream()
            .map(name -> kwargs.table().resolve("column_list", name.asText()))
            .toList();
    if (columns.isEmpty()) {
      throw new OddmentException(
          "column_list is empty. Name the columns that are unique together.");
    }
    String ignored =
        kwargs.choice(
            "ignore_row_if",
            Arrays.stream(Frequencies.Ignored.values()).map(Wording::label).toArray(String[]::new));
    return noRepeats(
        kwargs,
        new Frequencies.Key(
            columns, Frequencies.Ignored.valueOf(ignored.toUpperCase(Locale.ROOT))));
  }

  static Check distinctCount(Kwargs kwargs) {
    Bounds bounds = Bounds.of(kwargs, LongType);
    return new DistinctCheck(
        keyOf(kwargs),
        (rows, counts) ->
            Outcome.observed(
                bounds.contain((double) counts.distinct()), LongNode.valueOf(counts.distinct())));
  }

  /** Reads the result of {@link #firstScan}. */
  static long rowCount(List<@Nullable Object> first) {
    return (Long) requireNonNull(first.get(0));
  }

  @Override
  public List<Column> firstScan() {
    return List.of(count(lit(1)));
  }

  @Override
  public Outcome outcome(Measured measured) {
    return judge.apply(rowCount(measured.first()), requireNonNull(measured.frequencies()));
  }

  private static Frequencies.Key keyOf(Kwargs kwargs) {
    return new Frequencies.Key(
        List.of(kwargs.column("column")), Frequencies.Ignored.ALL_VALUES_ARE_MISSING);
  }

  private static Check noRepeats(Kwargs kwargs, Frequencies.Key key) {
    double mostly = kwargs.mostly();
    ResultFormat format = kwargs.format();
    return new DistinctCheck(
        key,
        (rows, counts) ->
            Outcome.ofRows(rows, OptionalLong.of(counts.rows()), counts.repeated(), mostly)
                .listing(format, oneForEachRow(counts.examples(), format.examples())));
  }

  private static List<JsonNode> oneForEachRow(List<JsonNode> values, int most) {
    return values.stream()
        .flatMap(
            value ->
                Collections.nCopies((int) Math.min(most, value.path("count").asLong()), value)
                    .stream())
        .limit(most)
        .toList();
  }
}
