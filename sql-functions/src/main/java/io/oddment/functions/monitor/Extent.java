package io.oddment.functions.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Strays;
import io.oddment.functions.profile.Cells;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the periods that the whole table spans, which each segment needs to know of its missing
 * ones. It reads {@link Cells}, and splits each into bands of columns. To those it adds the span,
 * whether the period is a stray, and the band.
 */
record Extent(Period period, int groups, int bands) implements Stage.JobFunction {
  static final int SPAN = Cells.ROWS + 1;
  static final int IS_STRAY = SPAN + 1;
  static final int BAND = IS_STRAY + 1;

  /** Bands are judged side by side, and the past of this many columns fits a processor's cache. */
  private static final int COLUMNS_PER_BAND = 16;

  /** The input's first and last periods, and the history's last, leaving out the strays. */
  record Span(long first, long last, long lastKnown) implements Serializable {}

  /** Takes and returns cells. */
  static Dataset<Row> of(Dataset<Row> cells, Period period, List<InputColumn> groups, int columns) {
    int bands = Math.max(1, columns / COLUMNS_PER_BAND);
    StructType schema =
        Cells.schema(groups)
            .add("span", DataTypes.BinaryType)
            .add("stray", DataTypes.BooleanType)
            .add("band", DataTypes.IntegerType);
    return Stage.over(cells)
        .reading(Columns.of(cells))
        .compute(schema, new Extent(period, groups.size(), bands));
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    // The shuffle keeps the cells, so that they are made once for both jobs.
    int partitions = Math.min(rows.getNumPartitions(), rows.context().defaultParallelism());
    JavaRDD<InternalRow> kept = rows.map(InternalRow::copy).repartition(Math.max(1, partitions));
    Survey all = new Survey();
    kept.mapPartitions(partition -> List.of(Shipped.of(survey(partition))).iterator())
        .collect()
        .forEach(part -> all.merge(part.shared()));
    if (all.segments.size() > Cells.MOST_SEGMENTS) {
      throw Cells.tooManySegments(TableAnomaly.NAME);
    }
    Set<Long> strays = Strays.among(all.rows, period);
    all.rows.keySet().removeAll(strays);
    all.stored.removeAll(strays);
    requireSamePeriod(all.stored);
    LongSummaryStatistics input =
        all.rows.entrySet().stream()
            .filter(entry -> entry.getValue() > 0)
            .mapToLong(Map.Entry::getKey)
            .summaryStatistics();
    byte[] span =
        Shipped.toBytes(
            new Span(
                input.getMin(),
                input.getMax(),
                all.stored.isEmpty() ? Long.MIN_VALUE : all.stored.last()));
    return kept.flatMap(row -> split(row, span, strays.contains(row.getLong(Cells.PERIOD))));
  }

  private Iterator<InternalRow> split(InternalRow row, byte[] span, boolean isStray) {
    List<byte[]> parts = MeasureBytes.split(row.getBinary(Cells.BYTES), bands);
    Object rows = Rows.field(row, Cells.ROWS, DataTypes.LongType);
    return IntStream.range(0, bands)
        .mapToObj(
            band ->
                Rows.of(
                    Cells.segmentOf(row, groups),
                    row.getLong(Cells.PERIOD),
                    parts.get(band),
                    rows,
                    span,
                    isStray,
                    band))
        .iterator();
  }

  /** A history holds its empty periods too, so one of only midnights was made with days. */
  private void requireSamePeriod(NavigableSet<Long> stored) {
    for (Period longer : List.of(Period.MONTH, Period.WEEK, Period.DAY)) {
      LongUnaryOperator numberOf = number -> longer.numberOf(period.start(number));
      if (longer.compareTo(period) > 0
          && stored.size() > 1
          && stored.stream()
              .allMatch(
                  number ->
                      longer.start(numberOf.applyAsLong(number)).equals(period.start(number)))) {
        throw new QueryException(
            "table_anomaly: the history was made with period => "
                + Values.show(longer)
                + ", but this call has "
                + Values.show(period)
                + ". Give the same period, or start a new history.");
      }
    }
  }

  private Survey survey(Iterator<InternalRow> rows) {
    Survey survey = new Survey();
    while (rows.hasNext() && survey.segments.size() <= Cells.MOST_SEGMENTS) {
      InternalRow row = rows.next();
      long number = row.getLong(Cells.PERIOD);
      survey.segments.add(Cells.segmentOf(row, groups).hashCode());
      if (row.isNullAt(Cells.ROWS)) {
        survey.stored.add(number);
        survey.rows.putIfAbsent(number, 0L);
      } else if (number > Cells.LATE) {
        survey.rows.merge(number, row.getLong(Cells.ROWS), Long::sum);
      }
    }
    return survey;
  }

  private static final class Survey implements Serializable {
    private static final long serialVersionUID = 1;

    /** The input's rows in each period that the input or the history holds. */
    private final NavigableMap<Long, Long> rows = new TreeMap<>();

    private final NavigableSet<Long> stored = new TreeSet<>();
    private final Set<Integer> segments = new HashSet<>();

    void merge(Survey other) {
      other.rows.forEach((number, count) -> rows.merge(number, count, Long::sum));
      stored.addAll(other.stored);
      segments.addAll(other.segments);
    }
  }
}
