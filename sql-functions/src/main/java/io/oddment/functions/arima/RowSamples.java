package io.oddment.functions.arima;

import io.oddment.core.robust.Samples;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.detector.Series;
import java.util.Iterator;
import java.util.function.Predicate;
import org.apache.spark.sql.catalyst.InternalRow;

/** The sorted rows of one series, as the robust method and a forecast read them. */
public final class RowSamples implements Samples {
  private final Iterator<InternalRow> rows;
  private final TimeScale scale;
  private final InputFirst takes;
  private long time;
  private double value;

  public RowSamples(Iterator<InternalRow> rows, TimeScale scale) {
    this.rows = rows;
    this.scale = scale;
    this.takes = new InputFirst(scale);
  }

  @Override
  public boolean next() {
    if (!rows.hasNext()) {
      return false;
    }
    InternalRow row = rows.next();
    time = Series.timeOf(scale, row);
    value = takes.test(row) ? Series.valueOf(row) : Double.NaN;
    return true;
  }

  @Override
  public long time() {
    return time;
  }

  @Override
  public double value() {
    return value;
  }

  /** Takes the rows in order, and refuses those of a baseline at a time that the input has too. */
  static final class InputFirst implements Predicate<InternalRow> {
    private final TimeScale scale;
    private boolean seenInput;
    private long inputTime;

    InputFirst(TimeScale scale) {
      this.scale = scale;
    }

    @Override
    public boolean test(InternalRow row) {
      if (!Series.isInput(row)) {
        return !seenInput || Series.timeOf(scale, row) != inputTime;
      }
      seenInput = Series.hasTime(row);
      inputTime = Series.timeOf(scale, row);
      return true;
    }
  }
}
