package io.oddment.functions.detector;

import io.oddment.core.series.LevelHistogram;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
import io.oddment.core.series.TransitionCounts;
import io.oddment.core.series.WindowForecaster;
import io.oddment.spark.catalyst.row.Lazily;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.catalyst.InternalRow;

/** Feeds the rows of a sorted group to a {@link SeriesDetector}. */
public final class SeriesRows {
  private final String column;
  private final TimeScale scale;

  public SeriesRows(String column, TimeScale scale) {
    this.column = column;
    this.scale = scale;
  }

  /** One verdict per row, in the rows' order. Rows that {@code takes} refuses come out missing. */
  public Iterator<Reading> judge(
      Iterator<InternalRow> rows, Predicate<InternalRow> takes, SeriesDetector detector) {
    return judge(rows, takes, row -> Series.timeOf(scale, row), detector);
  }

  /** Likewise, with times that the caller reads. */
  public Iterator<Reading> judge(
      Iterator<InternalRow> rows,
      Predicate<InternalRow> takes,
      ToLongFunction<InternalRow> time,
      SeriesDetector detector) {
    SeriesScanner scanner = new SeriesScanner(column, detector);
    return Lazily.untilNull(
        () -> {
          Reading verdict = scanner.poll();
          while (verdict == null && rows.hasNext()) {
            InternalRow row = rows.next();
            scanner.offer(
                time.applyAsLong(row), takes.test(row) ? Series.valueOf(row) : Double.NaN);
            verdict = scanner.poll();
          }
          if (verdict != null) {
            return verdict;
          }
          scanner.finish();
          return scanner.poll();
        });
  }

  /** Learns states from one reading of the rows, and their transitions from a second. */
  public TransitionCounts transitions(
      Iterable<InternalRow> rows,
      Predicate<InternalRow> takes,
      int states,
      WindowForecaster forecaster) {
    LevelHistogram levels = new LevelHistogram();
    judge(rows.iterator(), takes, levels).forEachRemaining(verdict -> {});
    TransitionCounts transitions = new TransitionCounts(levels.states(states), forecaster);
    judge(rows.iterator(), takes, transitions).forEachRemaining(verdict -> {});
    return transitions;
  }
}
