package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.core.sigma.Band;
import io.oddment.core.sigma.SigmaMethod;
import io.oddment.core.stats.SortedRuns;
import io.oddment.functions.detector.Baseline;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.functions.sigma.catalyst.SigmaBounds;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** Fits one {@link Band} per group and season. */
final class Bands {
  private Bands() {}

  /** Returns the keys, named as {@link Stage#groupOutputs} names them, then the packed band. */
  static Dataset<Row> fit(SigmaArguments arguments, Baseline baseline) {
    Column value =
        Columns.finiteOrNull(baseline.column(Parameters.VALUE.name(), arguments.value()).column());
    List<Column> sources = new ArrayList<>(baseline.groups());
    Dataset<Row> rows = baseline.rows();
    if (arguments.time().isPresent()) {
      InputColumn times =
          baseline.column(Parameters.ORDER_BY.name(), arguments.time().get().source());
      sources.addAll(arguments.seasonKeys(times));
      rows = rows.where(new TimeColumn(times).ticks().isNotNull());
    }
    List<Column> keys = Stage.groupOutputs(sources.size());
    Dataset<Row> values =
        rows.select(Columns.array(append(Stage.asGroupOutputs(sources), value.as("value"))));
    SigmaMethod method = arguments.rule().method();
    return method == SigmaMethod.STDDEV
        ? byMoments(values, keys)
        : byQuantiles(values, keys, method);
  }

  private static Dataset<Row> byMoments(Dataset<Row> values, List<Column> keys) {
    Column mean = col("moments.mean");
    return withBand(
        values.groupBy(Columns.array(keys)).agg(SigmaBounds.of(col("value"), 1).as("moments")),
        keys,
        new BandColumns(
            col("moments.count").cast(DoubleType),
            mean,
            mean,
            mean,
            coalesce(col("moments.stddev"), lit(0.0))));
  }

  /** Sorts each group's distinct values, which spill to disk if there are many. */
  private static Dataset<Row> byQuantiles(
      Dataset<Row> values, List<Column> keys, SigmaMethod method) {
    Dataset<Row> runs =
        values
            .where(col("value").isNotNull())
            .groupBy(Columns.array(append(keys, col("value"))))
            .count();
    // The group columns leave the stage under the names that they entered it with.
    Dataset<Row> bands =
        Stage.over(runs)
            .groupedBy(keys)
            .sortedBy(List.of(col("value")))
            .reading(List.of(col("value"), col("count")))
            .summarize(BandColumns.SCHEMA, new QuantileBand(method));
    return withBand(bands, keys, BandColumns.ofStage());
  }

  private static Dataset<Row> withBand(Dataset<Row> table, List<Column> keys, BandColumns band) {
    return table.select(Columns.array(append(Stage.asGroupOutputs(keys), band.pack())));
  }

  private static List<Column> append(List<Column> columns, Column last) {
    return Stream.concat(columns.stream(), Stream.of(last)).toList();
  }

  private record QuantileBand(SigmaMethod method) implements Stage.GroupFunction {
    private static final int VALUE = 0;
    private static final int COUNT = 1;

    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      return group -> {
        Iterable<InternalRow> rows = group.stored();
        SortedRuns values =
            new SortedRuns(
                () ->
                    Lazily.map(
                        rows.iterator(),
                        row -> new SortedRuns.Run(row.getDouble(VALUE), row.getLong(COUNT))));
        return List.of(BandColumns.toRow(Band.of(method, values))).iterator();
      };
    }
  }
}
