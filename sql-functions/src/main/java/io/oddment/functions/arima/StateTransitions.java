package io.oddment.functions.arima;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.series.ClassicDetector;
import io.oddment.core.series.LevelStates;
import io.oddment.core.series.TimeScale;
import io.oddment.core.series.TransitionCounts;
import io.oddment.core.series.WindowForecaster;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.SeriesRows;
import io.oddment.functions.detector.Summaries;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code state_transitions}: the second stage of the classic method, as a table. */
public final class StateTransitions implements TableFunction {
  private static final Output OUTPUT =
      Output.GROUPS
          .add(
              "from_state",
              IntegerType,
              "the state of a reading, which is the level that its value was clustered into; 0 is"
                  + " the lowest")
          .add("to_state", IntegerType, "the state of the next reading")
          .add("from_center", DoubleType, "the value at the centre of from_state")
          .add("to_center", DoubleType, "the value at the centre of to_state")
          .add("count", LongType, "how often the series made this move")
          .add(
              "probability",
              DoubleType,
              "the share of the moves from from_state that went to to_state");

  @Override
  public Signature signature() {
    return Signature.of(
        "state_transitions",
        "Clusters a series' values into states and counts the moves between them.",
        "SELECT * FROM state_transitions(TABLE(readings), value => 'level', order_by => 'ts',"
            + " group_by => 'station')",
        OUTPUT,
        Series.PARAMETERS,
        ArimaAnomaly.STATES);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Dataset<Row> input = call.input().rows();
    Series series = Series.of(call);
    Counter counter =
        new Counter(series.value().name(), series.time().scale(), call.get(ArimaAnomaly.STATES));
    return Summaries.select(
        series.stage(input).summarize(OUTPUT.schema(), counter), series.groups(), OUTPUT.schema());
  }

  private record Counter(String column, TimeScale scale, int states)
      implements Stage.GroupFunction {
    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      WindowForecaster forecaster = new WindowForecaster(ClassicDetector.DEFAULT_WINDOW, null);
      return group ->
          rowsOf(
                  new SeriesRows(column, scale)
                      .transitions(group.stored(), row -> true, states, forecaster))
              .iterator();
    }

    private static List<InternalRow> rowsOf(TransitionCounts transitions) {
      LevelStates levels = transitions.states();
      List<InternalRow> rows = new ArrayList<>();
      for (int from = 0; from < levels.count(); from++) {
        for (int to = 0; to < levels.count(); to++) {
          if (transitions.count(from, to) > 0) {
            rows.add(
                Rows.of(
                    from,
                    to,
                    levels.center(from),
                    levels.center(to),
                    transitions.count(from, to),
                    transitions.probability(from, to)));
          }
        }
      }
      return rows;
    }
  }
}
