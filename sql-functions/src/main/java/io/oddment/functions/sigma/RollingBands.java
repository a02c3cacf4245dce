package io.oddment.functions.sigma;

import io.oddment.core.calendar.DailyClock;
import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.sigma.Band;
import io.oddment.core.sigma.SigmaMethod;
import io.oddment.core.sigma.TrailingWindow;
import io.oddment.functions.detector.Series;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Gives each row of a sorted series the band of its trailing window.
 *
 * @param learnsFromInput false if the window holds only the rows of a baseline
 */
record RollingBands(
    SigmaMethod method, TrailingWindow.Extent extent, TimeAxis axis, boolean learnsFromInput)
    implements Stage.GroupFunction {
  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    return group -> {
      TrailingWindow window = new TrailingWindow(method, extent);
      DailyClock clock = new DailyClock(axis);
      return Lazily.map(
          group.rows(),
          row -> BandColumns.toRow(Series.hasTime(row) ? advance(window, clock, row) : Band.EMPTY));
    };
  }

  private Band advance(TrailingWindow window, DailyClock clock, InternalRow row) {
    long time = clock.advanceTo(Series.timeOf(axis.scale(), row));
    double value = Series.valueOf(row);
    if (Double.isFinite(value) && Series.isInput(row) == learnsFromInput) {
      window.add(time, value);
    }
    return window.bandAt(time);
  }
}
