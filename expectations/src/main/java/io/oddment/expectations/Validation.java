package io.oddment.expectations;

import io.oddment.expectations.catalyst.StackGuard;
import io.oddment.expectations.check.CheckTypes;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.Result;
import io.oddment.expectations.scan.Measured;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.suite.Expectation;
import io.oddment.expectations.suite.Suite;
import io.oddment.expectations.suite.SuiteParameters;
import io.oddment.expectations.value.Conditions;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.Input;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Runs a suite on a table, in as few scans as its expectations allow. */
final class Validation {
  /** More aggregates than these expectations bring make one query slow to compile. */
  private static final int SHARING_A_SCAN = 100;

  private final Input table;
  private final StructType schema;

  /** Takes the schema of the whole table, of which the rows may have only some columns. */
  Validation(Dataset<Row> rows, StructType schema) {
    this.table = new Input("validate_suite", "table", rows);
    this.schema = schema;
  }

  /** In the order of the expectations. */
  List<Result> run(Suite suite) {
    SuiteParameters parameters =
        new SuiteParameters(
            suite.parameters(), LocalDateTime.now(Sessions.zone(table.rows().sparkSession())));
    List<Run> runs = suite.expectations().stream().map(Run::new).toList();
    for (Run run : runs) {
      run.attempt(
          () -> {
            run.expectation = parameters.fillIn(run.expectation);
            run.step = CheckTypes.compile(run.expectation, table, schema);
          });
    }
    List<Run> waiting = runs.stream().filter(run -> !(run.step instanceof Step.Done)).toList();
    for (int start = 0; start < waiting.size(); start += SHARING_A_SCAN) {
      measureApart(waiting.subList(start, Math.min(waiting.size(), start + SHARING_A_SCAN)));
    }
    return runs.stream().map(Run::finish).toList();
  }

  /** If shared scans fail, each half tries again, until the expectation at fault stands alone. */
  private void measureApart(List<Run> runs) {
    if (runs.size() == 1) {
      runs.get(0).attempt(() -> measure(runs));
    } else if (failureOf(() -> measure(runs)).isPresent()) {
      measureApart(runs.subList(0, runs.size() / 2));
      measureApart(runs.subList(runs.size() / 2, runs.size()));
    }
  }

  /** Scans go first, so that all the counts of distinct values are taken together. */
  private void measure(List<Run> runs) {
    boolean pending = true;
    while (pending) {
      pending = scan(runs) || count(runs);
    }
  }

  private boolean scan(List<Run> runs) {
    Map<Run, Step.Scan<Outcome>> scans = new LinkedHashMap<>();
    for (Run run : runs) {
      if (run.step instanceof Step.Scan<Outcome> scan) {
        scans.put(run, scan);
      }
    }
    if (scans.isEmpty()) {
      return false;
    }
    Measured measured =
        Measured.scan(
            table
                .rows()
                .where(Conditions.any(scans.values().stream().map(Step.Scan::rows).toList())),
            scans.values().stream().flatMap(scan -> scan.figures().stream()).toList());
    scans.forEach((run, scan) -> run.attempt(() -> run.step = scan.next().apply(measured)));
    return true;
  }

  private boolean count(List<Run> runs) {
    Map<Run, Step.Count<Outcome>> counts = new LinkedHashMap<>();
    for (Run run : runs) {
      if (run.step instanceof Step.Count<Outcome> count) {
        counts.put(run, count);
      }
    }
    if (counts.isEmpty()) {
      return false;
    }
    Measured measured =
        Measured.count(
            table.rows(),
            counts.values().stream().flatMap(count -> count.keys().stream()).distinct().toList(),
            counts.values().stream().mapToLong(Step.Count::rows).max().orElseThrow());
    counts.forEach((run, count) -> run.attempt(() -> run.step = count.next().apply(measured)));
    return true;
  }

  /** A cancelled query is no fault of an expectation, and ends the whole validation. */
  private static Optional<Exception> failureOf(Runnable action) {
    try {
      action.run();
      return Optional.empty();
    } catch (StackOverflowError tooDeep) {
      return Optional.of(StackGuard.overflow());
    } catch (Exception problem) {
      if (Failures.isCancellation(problem)) {
        throw problem;
      }
      return Optional.of(problem);
    }
  }

  /** How far one expectation has come. */
  private static final class Run {
    private Expectation expectation;
    private Step<Outcome> step = Step.done(Outcome.of(false));
    private @Nullable String error;

    Run(Expectation expectation) {
      this.expectation = expectation;
    }

    void attempt(Runnable action) {
      failureOf(action)
          .ifPresent(
              problem -> {
                error = Failures.describe(problem);
                step = Step.done(Outcome.of(false));
              });
    }

    Result finish() {
      attempt(() -> step = Step.done(answer()));
      return new Result(expectation, answer(), error);
    }

    private Outcome answer() {
      return ((Step.Done<Outcome>) step).answer().get();
    }
  }
}
