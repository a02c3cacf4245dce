package io.oddment.functions.arima;

import io.oddment.core.robust.RobustDetector;
import io.oddment.core.robust.RobustSettings;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.detector.SeriesRows;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;

/** Runs {@link RobustDetector} on each series as it streams past. */
record RobustMethod(RobustSettings settings, TimeScale scale) implements Stage.GroupFunction {
  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    SeriesRows series = new SeriesRows(settings.column(), scale);
    ReadingWriter writer = new ReadingWriter(ReadingWriter.SCHEMA);
    return group ->
        Lazily.map(
            series.judge(group.rows(), row -> true, new RobustDetector(settings)), writer::write);
  }
}
