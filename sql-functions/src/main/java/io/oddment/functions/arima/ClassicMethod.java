package io.oddment.functions.arima;

import io.oddment.core.arima.Order;
import io.oddment.core.series.ClassicDetector;
import io.oddment.core.series.TimeScale;
import io.oddment.core.series.TransitionCounts;
import io.oddment.core.series.WindowForecaster;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.SeriesRows;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link ClassicDetector} on each series, which is stored so that it can be read three times.
 *
 * @param learnsFromInput false if states and transitions come from the rows of a baseline
 */
record ClassicMethod(
    ClassicDetector.Settings settings,
    int window,
    @Nullable Order order,
    int states,
    TimeScale scale,
    boolean learnsFromInput,
    boolean details)
    implements Stage.GroupFunction {
  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    WindowForecaster forecaster = new WindowForecaster(window, order);
    SeriesRows series = new SeriesRows(settings.column(), scale);
    ReadingWriter writer = new ReadingWriter(ReadingWriter.CLASSIC_SCHEMA, details);
    return group -> {
      TransitionCounts transitions =
          series.transitions(
              group.stored(), row -> Series.isInput(row) == learnsFromInput, states, forecaster);
      return Lazily.map(
          series.judge(
              group.rows(),
              Series::isInput,
              new ClassicDetector(settings, forecaster, transitions)),
          writer::write);
    };
  }
}
