package io.oddment.expectations;

import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.core.Wording;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.BiFunction;

/**
 * An expectation about distinct values, judged from the table's row count and {@link Frequencies}.
 */
record DistinctCheck(
    Frequencies.Key key, Figure<Long> rows, BiFunction<Long, Frequencies.Counts, Outcome> judge)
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
      throw new QueryException("column_list is empty. Name the columns that are unique together.");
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
        Figure.rows(),
        (rows, counts) ->
            Outcome.observed(
                bounds.contain((double) counts.distinct()), LongNode.valueOf(counts.distinct())));
  }

  @Override
  public List<Figure<?>> firstScan() {
    return List.of(rows);
  }

  @Override
  public Rest after(Measured first) {
    return Rest.of(measured -> judge.apply(measured.get(rows), measured.frequencies(key)));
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
        Figure.rows(),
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
