package io.oddment.core.profile;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * A summary of some rows of a table, of bounded size. Summaries merge, and what they measure does
 * not depend on how the rows were divided or ordered.
 */
public final class TableProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most distinct values of one column that are counted exactly. Their hashes take 64 MB. */
  public static final int MOST_KEYS = 1 << 22;

  /** The same limit for all the columns together, so that a wide table fits in a small heap. */
  private static final int MOST_KEYS_IN_ALL = 1 << 24;

  /**
   * Apart from the hashes of its distinct values, a column's summary stops growing at about this
   * many rows.
   */
  private static final int ROWS_TO_FILL = 256;

  private static final int BYTES_PER_COLUMN = 700;
  private static final int BYTES_PER_VALUE = 32;

  private final ColumnProfile[] columns;
  private final Repeats distinctRows;
  private long rows;
  private double firstHours = Double.POSITIVE_INFINITY;
  private double lastHours = Double.NEGATIVE_INFINITY;
  private transient long rowHash;

  public TableProfile(List<WatchedColumn> watched) {
    this(watched, MOST_KEYS);
  }

  /** {@code mostKeys} is the most distinct values of one column to count exactly. */
  public TableProfile(List<WatchedColumn> watched, int mostKeys) {
    long keyed = 1 + watched.stream().filter(column -> column.kind().canBeKey()).count();
    int keys = (int) Math.min(mostKeys, MOST_KEYS_IN_ALL / keyed);
    this.columns =
        watched.stream()
            .map(column -> new ColumnProfile(column.kind(), keys))
            .toArray(ColumnProfile[]::new);
    this.distinctRows = new Repeats(keys);
  }

  /** Adds a column's value in the current row. A column that gets no value is NULL in that row. */
  public void add(int column, double value) {
    add(column, value, Double.doubleToLongBits(value + 0.0));
  }

  /**
   * Adds a value that is measured by a number which other values may share, as an array is measured
   * by its length.
   *
   * @param identity equal for equal values, and for no others
   */
  public void add(int column, double value, long identity) {
    rowHash = Hashes.fold(rowHash + column, columns[column].add(value, identity));
  }

  /** Adds a text, given as UTF-8 in the first {@code length} bytes of an array. */
  public void add(int column, byte[] text, int length) {
    rowHash = Hashes.fold(rowHash + column, columns[column].add(text, length));
  }

  /** Takes the hours from the start of the period to the current row's time. */
  public void addTime(double hours) {
    firstHours = hours < firstHours ? hours : firstHours;
    lastHours = hours > lastHours ? hours : lastHours;
  }

  /**
   * Ends the current row.
   *
   * @param rest a hash of what the row holds beside the measured columns, so that rows which differ
   *     only there are not counted as duplicates
   */
  public void endRow(long rest) {
    distinctRows.add(Hashes.mix(Hashes.fold(rowHash, rest) + 1));
    rowHash = 0;
    rows++;
  }

  public long rows() {
    return rows;
  }

  public ColumnProfile column(int position) {
    return columns[position];
  }

  /** Roughly the memory that it takes. */
  public long bytes() {
    long bytes = distinctRows.bytes();
    for (ColumnProfile column : columns) {
      bytes +=
          BYTES_PER_COLUMN + BYTES_PER_VALUE * Math.min(rows, ROWS_TO_FILL) + column.keyBytes();
    }
    return bytes + BYTES_PER_COLUMN;
  }

  public void merge(TableProfile other) {
    rows += other.rows;
    firstHours = Math.min(firstHours, other.firstHours);
    lastHours = Math.max(lastHours, other.lastHours);
    distinctRows.merge(other.distinctRows);
    for (int column = 0; column < columns.length; column++) {
      columns[column].merge(other.columns[column]);
    }
  }

  /**
   * Computes the metrics, given the same columns as the constructor. A profile without rows gives
   * only the row count.
   */
  public Observed measure(List<WatchedColumn> watched) {
    Observed observed = Observed.ofRows(rows);
    if (rows == 0) {
      return observed;
    }
    observed.table().put(Metric.DUPLICATE_ROW_RATE, distinctRows.duplicateRate());
    if (firstHours < lastHours) {
      observed.table().put(Metric.LAST_ROW_HOURS, lastHours);
    }
    fingerprint(watched).ifPresent(hash -> observed.table().putHash(Metric.FINGERPRINT, hash));
    for (int column = 0; column < columns.length; column++) {
      Measures out = observed.column(watched.get(column).name());
      out.put(Metric.PRESENT, watched.get(column).type(), 1);
      out.put(Metric.NULL_RATE, (double) (rows - columns[column].count()) / rows);
      columns[column].measure(out);
    }
    return observed;
  }

  /**
   * A hash that stays the same if the same rows are loaded again. It leaves out the columns that a
   * new load would fill in afresh: times, and columns with one value in all the rows, such as a
   * month or the name of a load.
   */
  private OptionalLong fingerprint(List<WatchedColumn> watched) {
    return IntStream.range(0, columns.length)
        .filter(column -> watched.get(column).kind() != WatchedColumn.Kind.LAG)
        .filter(column -> rows == 1 || columns[column].varies())
        .mapToLong(column -> columns[column].fingerprint())
        .reduce(Long::sum);
  }
}
