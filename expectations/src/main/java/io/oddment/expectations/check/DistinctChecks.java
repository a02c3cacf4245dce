package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Examples;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Frequencies;
import io.oddment.expectations.scan.Measured;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Comparisons;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The expectations about a column's distinct values, judged from its {@link Frequencies}. */
final class DistinctChecks {
  /** Great Expectations lists this many values that are outside a set, or missing from it. */
  private static final int MOST_SHOWN = 20;

  private static final Comparator<JsonNode> BY_VALUE =
      Comparator.<JsonNode, BigDecimal>comparing(JsonNode::decimalValue)
          .thenComparing(value -> value.asText());

  private static final String COPIES = "_expectation_copies";

  private DistinctChecks() {}

  static Step<Outcome> unique(Kwargs kwargs) {
    InputColumn column = kwargs.column("column");
    return noRepeats(kwargs, RowCheck.ofValues(kwargs, column), List.of(column));
  }

  static Step<Outcome> compoundUnique(Kwargs kwargs) {
    List<InputColumn> columns = kwargs.columnList();
    return noRepeats(kwargs, RowCheck.ofSeveral(kwargs, columns), columns);
  }

  private static Step<Outcome> noRepeats(Kwargs kwargs, RowCheck check, List<InputColumn> columns) {
    Frequencies.Key key = new Frequencies.Key(columns, check.considered(), 0);
    return check
        .tally()
        .then(
            tally ->
                Step.count(tally.considered(), key)
                    .map(
                        measured -> {
                          Frequencies.Counts counts = measured.get(key);
                          List<JsonNode> examples =
                              counts.repeated() > 0 && check.format().identifiesRows()
                                  ? repeatedRows(kwargs.table().rows(), check, columns)
                                  : oneForEachRow(counts.examples(), check.format().examples());
                          return check.outcome(tally, counts.repeated(), examples);
                        }));
  }

  /** Counts do not tell which rows repeat, so this takes a query of its own. */
  private static List<JsonNode> repeatedRows(
      Dataset<Row> table, RowCheck check, List<InputColumn> columns) {
    Column copies =
        count(lit(1))
            .over(
                org.apache.spark.sql.expressions.Window.partitionBy(
                    Columns.array(InputColumn.columns(columns))));
    Figure<String> examples = check.examples(col(COPIES).gt(1));
    Dataset<Row> counted = table.where(check.considered()).withColumn(COPIES, copies);
    return Examples.read(Measured.scan(counted, List.of(examples)).find(examples));
  }

  private static List<JsonNode> oneForEachRow(List<JsonNode> values, int most) {
    return values.stream()
        .filter(value -> value.path("count").asLong() > 1)
        .flatMap(
            value ->
                Collections.nCopies((int) Math.min(most, value.path("count").asLong()), value)
                    .stream())
        .limit(most)
        .toList();
  }

  static Step<Outcome> distinctCount(Kwargs kwargs) {
    Bounds bounds = Bounds.of(kwargs, LongType);
    return counts(kwargs).map(counts -> bounds.judge(counts.distinct()));
  }

  static Step<Outcome> distinctShare(Kwargs kwargs) {
    Bounds bounds = Bounds.of(kwargs, DoubleType);
    return counts(kwargs)
        .map(counts -> bounds.judge((double) counts.distinct() / Math.max(1, counts.rows())));
  }

  private static Step<Frequencies.Counts> counts(Kwargs kwargs) {
    Frequencies.Key key = Frequencies.Key.of(kwargs.column("column"));
    Figure<Long> rows = Figure.rowsWhere(key.considered());
    return Step.scan(rows)
        .then(first -> Step.count(first.get(rows), key))
        .map(measured -> measured.get(key));
  }

  static Step<Outcome> mostCommon(Kwargs kwargs) {
    InputColumn column = kwargs.column("column");
    boolean tiesOkay = kwargs.flag("ties_okay", false);
    Frequencies.Key all = Frequencies.Key.of(column).listing(ResultFormat.MOST_LISTED);
    Frequencies.Key wanted = all.where(Comparisons.isIn(column, members(kwargs)));
    return Step.count(0, all, wanted)
        .map(
            measured -> {
              long most = highestCount(measured.get(all));
              List<JsonNode> commonest =
                  measured.get(all).examples().stream()
                      .filter(each -> each.path("count").asLong() == most)
                      .limit(all.listed())
                      .map(each -> each.path("value"))
                      .sorted(BY_VALUE)
                      .toList();
              boolean success =
                  most > 0
                      && highestCount(measured.get(wanted)) == most
                      && (tiesOkay || commonest.size() == 1);
              return Outcome.observed(success, Json.MAPPER.valueToTree(commonest));
            });
  }

  private static long highestCount(Frequencies.Counts counts) {
    return counts.examples().isEmpty() ? 0 : counts.examples().get(0).path("count").asLong();
  }

  /**
   * Compares the distinct values with {@code value_set}.
   *
   * @param only whether no other value may occur
   * @param every whether each member must occur
   */
  static Step<Outcome> set(Kwargs kwargs, boolean only, boolean every) {
    InputColumn column = kwargs.column("column");
    List<JsonNode> members = members(kwargs);

    Column isMember = RowChecks.inSet(kwargs, column);
    Frequencies.Key outside = Frequencies.Key.of(column).where(not(isMember)).listing(MOST_SHOWN);
    Frequencies.Key inside =
        Frequencies.Key.of(Spellings.asInSuite(column, members))
            .where(isMember)
            .listing(Math.max(1, members.size()));
    Figure<Long> strays = Figure.rowsWhere(outside.considered());
    Figure<String> spellings = Spellings.ofMembers(column, every ? members : List.of());
    boolean lists = kwargs.format().partialCount() > 0;
    return Step.scan(strays, spellings)
        .then(
            first -> {
              boolean hasStrays = only && first.get(strays) > 0;
              Frequencies.Key[] keys =
                  Stream.of(outside, inside)
                      .filter(key -> key.equals(outside) ? hasStrays : every)
                      .toArray(Frequencies.Key[]::new);
              return Step.count(0, keys)
                  .map(
                      measured -> {
                        ObjectNode result = Json.object().putNull("observed_value");
                        if (only) {
                          Frequencies.Counts found =
                              hasStrays ? measured.get(outside) : Frequencies.Counts.NONE;
                          report(result, "unexpected", found.distinct(), valuesOf(found), lists);
                        }
                        List<JsonNode> missing =
                            every
                                ? missing(members, first.get(spellings), measured.get(inside))
                                : List.of();
                        if (every) {
                          report(result, "missing", missing.size(), missing, lists);
                        }
                        return new Outcome(!hasStrays && missing.isEmpty(), result);
                      });
            });
  }

  private static List<JsonNode> missing(
      List<JsonNode> members, String spellings, Frequencies.Counts found) {
    Set<JsonNode> present = Set.copyOf(valuesOf(found));
    JsonNode spelled = Json.parse(spellings).path("values");
    return IntStream.range(0, members.size())
        .filter(i -> !present.contains(spelled.path(i)))
        .mapToObj(members::get)
        .distinct()
        .toList();
  }

  private static void report(
      ObjectNode result, String kind, long count, List<JsonNode> values, boolean lists) {
    result.put(kind + "_count", count);
    if (lists) {
      result
          .putArray("partial_" + kind + "_list")
          .addAll(values.stream().limit(MOST_SHOWN).toList());
    }
  }

  private static List<JsonNode> valuesOf(Frequencies.Counts counts) {
    return counts.examples().stream().map(each -> each.path("value")).toList();
  }

  private static List<JsonNode> members(Kwargs kwargs) {
    return kwargs.isNull("value_set") ? List.of() : kwargs.list("value_set");
  }
}
