package io.oddment.functions.arima;

import io.oddment.core.robust.CausalSeries;
import io.oddment.core.robust.RobustSettings;
import io.oddment.core.robust.WholeSeries;
import io.oddment.core.series.SeriesDetector;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.detector.SeriesRows;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Runs the robust method on each series.
 *
 * @param lookahead null to judge by the whole series, which is then stored and read twice
 */
record RobustMethod(RobustSettings settings, @Nullable Integer lookahead, boolean details)
    implements Stage.GroupFunction {
  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    TimeScale scale = settings.axis().scale();
    SeriesRows series = new SeriesRows(settings.column(), scale);
    ReadingWriter writer = new ReadingWriter(ReadingWriter.SCHEMA, details);
    return group -> {
      SeriesDetector detector =
          lookahead == null
              ? new WholeSeries(settings, new RowSamples(group.stored().iterator(), scale))
              : new CausalSeries(settings, lookahead);
      return Lazily.map(
          series.judge(group.rows(), new RowSamples.InputFirst(scale), detector), writer::write);
    };
  }
}
