package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Examples;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Measured;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/**
 * How an expectation about each row is counted and reported. As in SQL, a condition that is NULL is
 * not a failure.
 */
final class RowCheck {
  private final List<InputColumn> columns;
  private final boolean isPair;
  private final Column scope;
  private final Optional<Column> considered;
  private final double mostly;
  private final ResultFormat format;

  private RowCheck(Kwargs kwargs, List<InputColumn> columns, Optional<Column> considered) {
    this.columns = columns;
    this.isPair = kwargs.has("column_A");
    this.scope = kwargs.scope();
    this.considered = considered;
    this.mostly = kwargs.mostly();
    this.format = kwargs.format();
  }

  /** NULLs count like any value. */
  static RowCheck ofAll(Kwargs kwargs, InputColumn column) {
    return new RowCheck(kwargs, List.of(column), Optional.empty());
  }

  /** NULLs are skipped. */
  static RowCheck ofValues(Kwargs kwargs, InputColumn column) {
    return new RowCheck(kwargs, List.of(column), Optional.of(column.column().isNotNull()));
  }

  /** Rows are skipped as {@code ignore_row_if} asks. */
  static RowCheck ofSeveral(Kwargs kwargs, List<InputColumn> columns) {
    return new RowCheck(kwargs, columns, Optional.of(kwargs.considered(columns)));
  }

  /** Counts in one scan, and fetches examples in a second only if there are any. */
  Step<Outcome> expect(Column expected) {
    Column unexpected = considered().and(not(expected));
    Figure<Long> failed = Figure.rowsWhere(unexpected);
    return tally(failed)
        .then(
            tally -> {
              long count = tally.measured().get(failed);
              if (count == 0 || format.examples() == 0) {
                return Step.done(outcome(tally, count, List.of()));
              }
              Figure<String> examples = examples(unexpected);
              return Step.scan(unexpected, List.of(examples))
                  .map(second -> outcome(tally, count, Examples.read(second.find(examples))));
            });
  }

  /** For a condition that few rows break and that took a scan to find: one more scan is enough. */
  Step<Outcome> expectRarely(Tally tally, Column expected) {
    Column unexpected = considered().and(not(expected));
    Figure<Long> failed = Figure.rowsWhere(unexpected);
    Figure<String> examples = examples(unexpected);
    return Step.scan(unexpected, List.of(failed, examples))
        .map(
            measured ->
                outcome(tally, measured.get(failed), Examples.read(measured.find(examples))));
  }

  /** The rows in scope, those that shares are of, and the other answers of the same scan. */
  record Tally(long rows, long considered, Measured measured) {}

  Step<Tally> tally(Figure<?>... more) {
    Figure<Long> rows = Figure.rowsWhere(scope);
    Figure<Long> base = Figure.rowsWhere(considered());
    return Step.scan(lit(true), Stream.concat(Stream.of(rows, base), Stream.of(more)).toList())
        .map(measured -> new Tally(measured.get(rows), measured.get(base), measured));
  }

  Outcome outcome(Tally tally, long unexpected, List<JsonNode> examples) {
    OptionalLong base =
        considered.isPresent() ? OptionalLong.of(tally.considered()) : OptionalLong.empty();
    return Outcome.ofRows(tally.rows(), base, unexpected, mostly)
        .listing(format, isPair ? examples.stream().map(RowCheck::asList).toList() : examples);
  }

  Column considered() {
    return considered.orElse(scope);
  }

  ResultFormat format() {
    return format;
  }

  /** The JSON that is kept of a row. */
  Column example() {
    Column value =
        columns.size() == 1
            ? columns.get(0).column()
            : struct(
                IntStream.range(0, columns.size())
                    .mapToObj(
                        i -> columns.get(i).column().as(isPair ? "_" + i : columns.get(i).name()))
                    .toArray(Column[]::new));
    return format.example(value, List.of(), columns);
  }

  /** Ranked by a hash, so that few of the failing rows need to be written out. */
  Figure<String> examples(Column unexpected) {
    Column rank =
        columns.stream().allMatch(column -> Columns.canSort(column.type()))
            ? hash(Columns.array(InputColumn.columns(columns)))
            : lit(0);
    return Figure.text(Examples.of(format.examples(), unexpected, rank, example()));
  }

  /** Great Expectations shows a pair as a list, whose two types an array in Spark cannot hold. */
  private static JsonNode asList(JsonNode example) {
    return ((ObjectNode) example)
        .set("value", Json.MAPPER.createArrayNode().addAll(Json.elements(example.path("value"))));
  }
}
