package io.oddment.expectations;

import static org.apache.spark.sql.functions.lit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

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

    Map<Integer, Supplier<Outcome>> measured = new TreeMap<>();
    List<Integer> compiled = List.copyOf(checks.keySet());
    for (int start = 0; start < compiled.size(); start += SHARING_A_SCAN) {
      measureApart(
          compiled.subList(start, Math.min(compiled.size(), start + SHARING_A_SCAN)),
          checks,
          measured,
          attempt);
    }
    measured.forEach(
        (i, outcome) ->
            attempt.accept(
                i, () -> results[i] = new Result(expectations.get(i), outcome.get(), null)));
    return List.of(results);
  }

  /** If shared scans fail, each half tries again, until the expectation at fault stands alone. */
  private void measureApart(
      List<Integer> positions,
      Map<Integer, Check> checks,
      Map<Integer, Supplier<Outcome>> measured,
      BiConsumer<Integer, Runnable> attempt) {
    Runnable together =
        () -> {
          List<Supplier<Outcome>> values = measure(positions.stream().map(checks::get).toList());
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

  /** Runs the shared scans. An outcome is worked out later, so that its failure stays its own. */
  private List<Supplier<Outcome>> measure(List<Check> checks) {
    Measured measured = new Measured();
    measured.scan(
        table.rows(), checks.stream().flatMap(check -> check.firstScan().stream()).toList());
    List<Check.Rest> rests = checks.stream().map(check -> check.after(measured)).toList();
    measured.scan(
        table.rows().where(rests.stream().map(Check.Rest::rows).reduce(lit(false), Column::or)),
        rests.stream().flatMap(rest -> rest.figures().stream()).toList());
    List<DistinctCheck> distinct =
        checks.stream().flatMap(check -> Values.as(DistinctCheck.class, check).stream()).toList();
    if (!distinct.isEmpty()) {
      measured.countFrequencies(
          table.rows(),
          distinct.stream().map(DistinctCheck::key).distinct().toList(),
          measured.get(distinct.get(0).rows()));
    }
    return rests.stream()
        .<Supplier<Outcome>>map(rest -> () -> rest.outcome().apply(measured))
        .toList();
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
