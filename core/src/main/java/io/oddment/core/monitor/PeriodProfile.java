package io.oddment.core.monitor;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A summary of the rows of one period, of bounded size. Summaries merge, and what they measure does
 * not depend on how the rows were divided or ordered.
 */
public final class PeriodProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** A column's summary stops growing at about this many rows. */
  public static final int ROWS_TO_FILL = 256;

  private final WatchedColumn.Kind[] kinds;
  private final long[] present;
  private final @Nullable NumberProfile[] numbers;
  private final @Nullable TextProfile[] texts;
  private final RepeatSample distinctRows = new RepeatSample();
  private long rows;
  private transient long rowHash;

  public PeriodProfile(List<WatchedColumn> columns) {
    this.kinds = columns.stream().map(WatchedColumn::kind).toArray(WatchedColumn.Kind[]::new);
    this.present = new long[kinds.length];
    this.numbers = new NumberProfile[kinds.length];
    this.texts = new TextProfile[kinds.length];
  }

  /** Takes a value of the current row. A column that gets none is NULL in it. */
  public void add(int column, double value) {
    add(column, value, Double.doubleToLongBits(value + 0.0));
  }

  /** Likewise for a whole number, which may have more digits than a double. */
  public void addWhole(int column, long value) {
    add(column, (double) value, value);
  }

  /** Likewise for text, as the first bytes of an array. */
  public void add(int column, byte[] text, int length) {
    count(column, textsOf(column).add(text, length));
  }

  /** Ends the current row, whose time is part of what makes it a duplicate. */
  public void endRow(long time) {
    distinctRows.add(Hashes.mix(Hashes.fold(rowHash, time)), 1);
    rowHash = 0;
    rows++;
  }

  public long rows() {
    return rows;
  }

  public void merge(PeriodProfile other) {
    rows += other.rows;
    distinctRows.merge(other.distinctRows);
    for (int column = 0; column < kinds.length; column++) {
      present[column] += other.present[column];
      if (other.numbers[column] != null) {
        numbersOf(column).merge(other.numbersOf(column));
      }
      if (other.texts[column] != null) {
        textsOf(column).merge(other.textsOf(column));
      }
    }
  }

  public Observed measure(List<WatchedColumn> columns) {
    Observed observed = Observed.ofRows(rows);
    if (rows > 0) {
      observed.table().put(Metric.DUPLICATE_RATE, distinctRows.duplicateRate());
    }
    for (int column = 0; rows > 0 && column < kinds.length; column++) {
      Measures out = observed.column(columns.get(column).name());
      out.put(Metric.PRESENT, columns.get(column).type(), 1);
      out.put(Metric.NULL_RATE, (double) (rows - present[column]) / rows);
      if (numbers[column] != null) {
        numbersOf(column).measure(out);
      }
      if (texts[column] != null) {
        textsOf(column).measure(out);
      }
    }
    return observed;
  }

  private void add(int column, double value, long bits) {
    long hash = Hashes.mix(bits + 1);
    numbersOf(column).add(value, hash);
    count(column, hash);
  }

  private void count(int column, long hash) {
    present[column]++;
    rowHash = Hashes.fold(rowHash + column, hash);
  }

  private NumberProfile numbersOf(int column) {
    NumberProfile profile = numbers[column];
    if (profile == null) {
      profile = new NumberProfile(kinds[column]);
      numbers[column] = profile;
    }
    return profile;
  }

  private TextProfile textsOf(int column) {
    TextProfile profile = texts[column];
    if (profile == null) {
      profile = new TextProfile();
      texts[column] = profile;
    }
    return profile;
  }
}
