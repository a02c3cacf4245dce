package io.oddment.functions.arima;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.robust.RobustSettings;
import io.oddment.core.robust.SeriesFacts;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.Summaries;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code describe_series}: what {@code arima_anomaly} learns about each series. */
public final class DescribeSeries implements TableFunction {
  private static final double MICROS_PER_SECOND = 1e6;

  private static final Output OUTPUT =
      Output.GROUPS
          .add("readings", LongType, "the number of rows that have a time and a value")
          .add("missing", LongType, "the number of rows whose time or value is NULL or NaN")
          .addVarying("first_time", Output.TIME_TYPE, "the time of the first reading")
          .addVarying("last_time", Output.TIME_TYPE, "the time of the last reading")
          .add(
              "step",
              DoubleType,
              "the usual time between readings, in seconds, or in the unit of order_by if that is a"
                  + " number")
          .add(
              "gaps",
              LongType,
              "the number of places where more than one step lies between two readings")
          .add(
              "season_length",
              IntegerType,
              "the number of readings after which the series' pattern repeats; NULL if no season"
                  + " was found")
          .add(
              "noise",
              DoubleType,
              "the standard deviation of the difference between a reading and its neighbours")
          .add("min_change", DoubleType, "the smallest such difference that arima_anomaly flags");

  @Override
  public Signature signature() {
    return Signature.of(
        "describe_series",
        "Shows what arima_anomaly learns about each series: its step, gaps, season and noise.",
        "SELECT * FROM describe_series(TABLE(readings), value => 'level', order_by => 'ts',"
            + " group_by => 'station')",
        OUTPUT,
        Series.PARAMETERS);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Dataset<Row> input = call.input().rows();
    Series series = Series.of(call);
    DataType timeType = series.time().source().type();
    StructType schema = OUTPUT.schema(timeType);
    RobustSettings settings =
        RobustSettings.defaults(series.value().name(), series.time().axis(input.sparkSession()));
    return Summaries.select(
        series.stageWithTimes(input).summarize(schema, new Describe(settings, timeType)),
        series.groups(),
        schema);
  }

  private record Describe(RobustSettings settings, DataType timeType)
      implements Stage.GroupFunction {
    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      return group -> {
        Tally tally = new Tally(timeType);
        SeriesFacts facts =
            SeriesFacts.of(
                settings,
                new RowSamples(Lazily.map(group.rows(), tally::count), settings.axis().scale()));
        return List.of(
                Rows.of(
                    tally.readings,
                    tally.missing,
                    tally.firstTime,
                    tally.lastTime,
                    settings.axis().isTemporal() ? facts.step() / MICROS_PER_SECOND : facts.step(),
                    facts.gaps(),
                    facts.seasonLength() == 0 ? null : facts.seasonLength(),
                    facts.noise(),
                    facts.minChange()))
            .iterator();
      };
    }
  }

  /** Counts the rows as they pass. */
  private static final class Tally {
    private final DataType timeType;
    long readings;
    long missing;
    @Nullable Object firstTime;
    @Nullable Object lastTime;

    Tally(DataType timeType) {
      this.timeType = timeType;
    }

    InternalRow count(InternalRow row) {
      if (Double.isNaN(Series.valueOf(row))) {
        missing++;
      } else {
        lastTime = Series.writtenTimeOf(row, timeType);
        firstTime = readings++ == 0 ? lastTime : firstTime;
      }
      return row;
    }
  }
}
