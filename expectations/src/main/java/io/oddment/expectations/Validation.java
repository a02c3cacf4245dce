package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.Input;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Runs a suite on a table, in as few scans as its expectations allow. */
final class Validation {
  /** More aggregates than these expectations bring make one query slow to compile. */
  private static final int SHARING_A_SCAN = 100;

  private final Input table;
  private final CheckTypes types;

  Validation(Dataset<Row> rows, List<String> allColumns) {
    this.table = new Input("validate_suite", "table", rows);
    this.types = new CheckTypes(allColumns);
  }

  /** In the order of the expectations. */
  List<Result> run(List<ObjectNode> expectations) {
    Result[] results = new Result[expectations.size()];
    Map<Integer, Check> checks = new TreeMap<>();
    BiConsumer<Integer, Runnable> attempt =
        (i, step) ->
            failureOf(step)
                .ifPresent(problem -> results[i] = Result.failed(expectations.get(i), problem));
    IntStream.range(0, results.length)
        .forEach(
            i -> attempt.accept(i, () -> checks.put(i, types.compile(expectations.get(i), table))));

    Map<Integer, Check.Measured> measured = new TreeMap<>();
    List<Integer> compiled = List.copyOf(checks.keySet());
    for (int start = 0; start < compiled.size(); start += SHARING_A_SCAN) {
      measureApart(
          compiled.subList(start, Math.min(compiled.size(), start + SHARING_A_SCAN)),
          checks,
          measured,
          attempt);
    }
    measured.forEach(
        (i, values) ->
            attempt.accept(
                i,
                () ->
                    results[i] =
                        new Result(
                            expectations.get(i),
                            requireNonNull(checks.get(i)).outcome(values),
                            null)));
    return List.of(results);
  }

  /** If shared scans fail, each half tries again, until the expectation at fault stands alone. */
  private void measureApart(
      List<Integer> positions,
      Map<Integer, Check> checks,
      Map<Integer, Check.Measured> measured,
      BiConsumer<Integer, Runnable> attempt) {
    Runnable together =
        () -> {
          List<Check.Measured> values = measure(positions.stream().map(checks::get).toList());
          IntStream.range(0, values.size())
              .forEach(i -> measured.put(positions.get(i), values.get(i)));
        };
    if (positions.size() == 1) {
      attempt.accept(positions.get(0), together);
    } else if (failureOf(together).isPresent()) {
      measureApart(positions.subList(0, positions.size() / 2), checks, measured, attempt);
      measureApart(
          positions.subList(positions.size() / 2, positions.size()), checks, measured, attempt);
    }
  }

  private List<Check.Measured> measure(List<Check> checks) {
    List<List<@Nullable Object>> first =
        aggregate(table.rows(), checks.stream().map(Check::firstScan).toList());
    List<Check.Scan> scans =
        IntStream.range(0, checks.size())
            .mapToObj(i -> checks.get(i).secondScan(first.get(i)))
            .toList();
    List<List<@Nullable Object>> second =
        aggregate(
            table.rows().where(scans.stream().map(Check.Scan::rows).reduce(lit(false), Column::or)),
            scans.stream().map(Check.Scan::aggregates).toList());
    Map<Frequencies.Key, Frequencies.Counts> counts = countFrequencies(checks, first);
    return IntStream.range(0, checks.size())
        .mapToObj(
            i ->
                new Check.Measured(
                    first.get(i),
                    second.get(i),
                    checks.get(i) instanceof DistinctCheck check ? counts.get(check.key()) : null))
        .toList();
  }

  private Map<Frequencies.Key, Frequencies.Counts> countFrequencies(
      List<Check> checks, List<List<@Nullable Object>> first) {
    Set<Frequencies.Key> keys = new LinkedHashSet<>();
    long rows = 0;
    for (int i = 0; i < checks.size(); i++) {
      if (checks.get(i) instanceof DistinctCheck check) {
        keys.add(check.key());
        rows = DistinctCheck.rowCount(first.get(i));
      }
    }
    return Frequencies.count(table.rows(), List.copyOf(keys), rows);
  }

  private static List<List<@Nullable Object>> aggregate(
      Dataset<Row> rows, List<List<Column>> requests) {
    List<Column> all = requests.stream().flatMap(List::stream).toList();
    Row row =
        all.isEmpty()
            ? RowFactory.create()
            : rows.select(Columns.array(all)).collectAsList().get(0);
    List<List<@Nullable Object>> answers = new ArrayList<>();
    int next = 0;
    for (List<Column> request : requests) {
      answers.add(IntStream.range(next, next + request.size()).mapToObj(row::get).toList());
      next += request.size();
    }
    return answers;
  }

  /** A cancelled query is no fault of an expectation, and ends the whole validation. */
  private static Optional<Exception> failureOf(Runnable step) {
    try {
      step.run();
      return Optional.empty();
    } catch (Exception problem) {
      if (Failures.isCancellation(problem)) {
        throw problem;
      }
      return Optional.of(problem);
    }
  }
}
