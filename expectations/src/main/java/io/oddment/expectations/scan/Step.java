package io.oddment.expectations.scan;

import static org.apache.spark.sql.functions.lit;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;

/**
 * What a check needs next from the table, or its answer. A check is a chain of steps, and a
 * validation takes the steps of all its checks together, so that they share scans.
 */
public sealed interface Step<T> {
  /** The answer is worked out only after the shared scans, so that its failure stays its own. */
  record Done<T>(Supplier<T> answer) implements Step<T> {}

  /**
   * Aggregates over the table.
   *
   * @param rows holds for every row that matters to the figures
   */
  record Scan<T>(Column rows, List<Figure<?>> figures, Function<Measured, Step<T>> next)
      implements Step<T> {}

  /**
   * Counts of distinct values.
   *
   * @param rows how many rows have a key, at most
   */
  record Count<T>(long rows, List<Frequencies.Key> keys, Function<Measured, Step<T>> next)
      implements Step<T> {}

  static <T> Step<T> done(T answer) {
    return new Done<>(() -> answer);
  }

  /** For a check that runs a query of its own. */
  static <T> Step<T> apart(Supplier<T> answer) {
    return new Done<>(answer);
  }

  static Step<Measured> scan(Figure<?>... figures) {
    return scan(lit(true), List.of(figures));
  }

  static Step<Measured> scan(Column rows, List<? extends Figure<?>> figures) {
    return new Scan<>(rows, List.copyOf(figures), Step::done);
  }

  static Step<Measured> count(long rows, Frequencies.Key... keys) {
    return new Count<>(rows, List.of(keys), Step::done);
  }

  default <U> Step<U> then(Function<T, Step<U>> after) {
    if (this instanceof Scan<T> scan) {
      return new Scan<>(
          scan.rows(), scan.figures(), measured -> scan.next().apply(measured).then(after));
    } else if (this instanceof Count<T> count) {
      return new Count<>(
          count.rows(), count.keys(), measured -> count.next().apply(measured).then(after));
    }
    return after.apply(((Done<T>) this).answer().get());
  }

  default <U> Step<U> map(Function<T, U> finish) {
    return then(value -> apart(() -> finish.apply(value)));
  }
}
