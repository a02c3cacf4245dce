package io.oddment.core.season;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The readings of a series as a table, with a row for each round of a cycle and a column for each
 * place. Rounds without a reading have no row.
 *
 * @param cells for each reading, its row times the cycle's length plus its place
 */
public record Rounds(Cycle cycle, int[] cells, int count) {

  /** A table with more cells than this for each reading is too empty to compare places in. */
  private static final int MOST_CELLS_PER_READING = 4;

  /**
   * The table of the readings from {@code first} to before {@code end}; empty if it would have too
   * many empty cells.
   */
  public static Optional<Rounds> of(Cycle cycle, int first, int end) {
    int length = cycle.length();
    long mostCells = (long) MOST_CELLS_PER_READING * (end - first);
    int[] cells = new int[end - first];
    int count = 0;
    long roundStart = 0;
    for (int i = 0; i < cells.length; i++) {
      long position = cycle.position(first + i);
      if (count == 0 || position - roundStart >= length) {
        roundStart = position - Math.floorMod(position, length);
        if (++count * (long) length > mostCells) {
          return Optional.empty();
        }
      }
      // Where the clocks go back, a reading may belong to the round before.
      cells[i] = Math.max(0, (count - 1) * length + (int) (position - roundStart));
    }
    return Optional.of(new Rounds(cycle, cells, count));
  }

  /** For each cell, the median of the readings' values at its place in the nearby other rounds. */
  double[] inOtherRounds(double[] values, boolean strict) {
    return othersInTable(tableOf(values), cycle.length(), strict);
  }

  /** The cell of any time's place, in the round of one of the readings. */
  public int cellOf(long time, int reading) {
    int length = cycle.length();
    return cells[reading] / length * length + Math.floorMod(cycle.positionAt(time), length);
  }

  /** A number for each place, from its cell in the round of one of the readings. */
  public ByPlace inRoundOf(int reading, IntToDoubleFunction ofCell) {
    double[] values = new double[cycle.length()];
    int firstCell = cells[reading] / values.length * values.length;
    Arrays.setAll(values, place -> ofCell.applyAsDouble(firstCell + place));
    return new ByPlace(cycle, values);
  }

  /**
   * How little the values repeat from round to round: the sum of |value - previous| divided by the
   * sum of |value + previous|, where previous is the latest earlier value at the same place. It is
   * about 1 for noise around zero, and 0 for a pattern that repeats exactly.
   */
  double unlikeness(double[] values) {
    double[] latest = new double[cycle.length()];
    double apart = 0;
    double opposed = 0;
    for (int i = 0; i < values.length; i++) {
      int place = cells[i] % latest.length;
      if (cells[i] >= latest.length) {
        apart += Math.abs(values[i] - latest[place]);
        opposed += Math.abs(values[i] + latest[place]);
      }
      latest[place] = values[i];
    }
    return apart / opposed;
  }

  /** For each place, the median of the values in the last few rounds; 0 where there are none. */
  double[] inLatestRounds(double[] values) {
    double[] table = tableOf(values);
    double[] latest = new double[cycle.length()];
    double[] column = new double[OtherRows.nearby(latest.length)];
    for (int place = 0; place < latest.length; place++) {
      int found = 0;
      for (int row = Math.max(0, count - column.length); row < count; row++) {
        column[found] = table[row * latest.length + place];
        found += Double.isNaN(column[found]) ? 0 : 1;
      }
      latest[place] = found == 0 ? 0 : Ranks.medianInPlace(column, found);
    }
    return latest;
  }

  private double[] tableOf(double[] values) {
    double[] table = new double[count * cycle.length()];
    Arrays.fill(table, Double.NaN);
    for (int i = 0; i < values.length; i++) {
      table[cells[i]] = values[i];
    }
    return table;
  }

  /**
   * For each cell of a table with NaN for the empty ones, the median of its column in the nearby
   * other rows; 0 if there are none.
   *
   * @param strict if false, a cell with only two others is included in its own median, since the
   *     mean of those two would carry half of any fault
   */
  public static double[] othersInTable(double[] table, int width, boolean strict) {
    return new OtherRows(table, width, strict).medians();
  }
}
