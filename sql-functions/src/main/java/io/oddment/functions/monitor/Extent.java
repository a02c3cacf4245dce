package io.oddment.functions.monitor;

import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the periods that the whole table spans, which each segment needs to know of its missing
 * ones. It reads and returns the columns of {@link #schema}.
 */
record Extent(int groups) implements Stage.JobFunction {
  /** Eleven years of hours, or 270 of days. More is nearly always one wrong time. */
  static final int MOST_PERIODS = 100_000;

  static final int SEGMENT = 0;
  static final int PERIOD = 1;
  static final int PROFILE = 2;
  static final int HISTORY = 3;
  static final int SPAN = 4;

  /** The input's first and last periods, and the history's last. */
  record Span(long first, long last, long lastKnown) implements Serializable {
    static final Span NONE = new Span(Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);

    Span with(Span other) {
      return new Span(
          Math.min(first, other.first),
          Math.max(last, other.last),
          Math.max(lastKnown, other.lastKnown));
    }

    /** The first period to return. */
    long start() {
      return lastKnown == Long.MIN_VALUE ? first : Math.min(first, lastKnown + 1);
    }
  }

  static StructType schema(DataType segment) {
    return new StructType()
        .add("segment", segment)
        .add("period", DataTypes.LongType)
        .add("profile", DataTypes.BinaryType)
        .add("history", StoredHistory.TYPE)
        .add("span", DataTypes.BinaryType);
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    // The shuffle keeps the profiles, so that the input is read once for both jobs.
    JavaRDD<InternalRow> kept =
        rows.map(InternalRow::copy).repartition(Math.max(1, rows.getNumPartitions()));
    Span span = Span.NONE;
    Set<Integer> segments = new HashSet<>();
    for (Shipped<Survey> part :
        kept.mapPartitions(partition -> List.of(Shipped.of(survey(partition))).iterator())
            .collect()) {
      span = span.with(part.shared().span());
      segments.addAll(part.shared().segments());
    }
    if (segments.size() > Profiling.MOST_SEGMENTS) {
      throw Profiling.tooManySegments();
    }
    byte[] found = Shipped.toBytes(span);
    return kept.map(
        row ->
            Rows.of(
                row.getStruct(SEGMENT, Math.max(1, groups)),
                row.getLong(PERIOD),
                row.getBinary(PROFILE),
                Rows.field(row, HISTORY, StoredHistory.TYPE),
                found));
  }

  private record Survey(Span span, Set<Integer> segments) implements Serializable {}

  private Survey survey(Iterator<InternalRow> rows) {
    Span span = Span.NONE;
    Set<Integer> segments = new HashSet<>();
    while (rows.hasNext() && segments.size() <= Profiling.MOST_SEGMENTS) {
      InternalRow row = rows.next();
      long number = row.getLong(PERIOD);
      segments.add(row.getStruct(SEGMENT, Math.max(1, groups)).hashCode());
      if (number != Profiling.NO_PERIOD) {
        span =
            span.with(
                row.isNullAt(PROFILE)
                    ? new Span(Long.MAX_VALUE, Long.MIN_VALUE, number)
                    : new Span(number, number, Long.MIN_VALUE));
      }
    }
    return new Survey(span, segments);
  }
}
