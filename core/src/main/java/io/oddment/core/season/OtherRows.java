package io.oddment.core.season;

import io.oddment.core.stats.SmallSorts;

/** For each cell of a table, the median of its column in the nearby other rows. */
final class OtherRows {
  /** A median of the eight other rows outvotes three faults, and still follows a slow change. */
  static final int NEARBY = 9;

  /**
   * The nearby rows for a cycle of up to {@link #SHORT} places. A shutdown of three weeks affects
   * five rounds of a week, and the median of this many rows ignores those.
   */
  private static final int NEARBY_IF_SHORT = 15;

  private static final int SHORT = 7;

  /** This many rows share their nearby rows, which saves sorting them for each. */
  private static final int SHARING = 3;

  private final double[] table;
  private final int width;
  private final int rows;
  private final int sharing;
  private final boolean strict;

  // A lane is one list for SmallSorts: one column of the nearby rows, with infinity for empty
  // cells.
  private final double[][] ranks;
  private final int[] firstCells;
  private final int[] found;
  private int lanes;

  /** Takes the arguments of {@link Rounds#othersInTable}. */
  OtherRows(double[] table, int width, boolean strict) {
    this.table = table;
    this.width = width;
    this.rows = table.length / width;
    this.sharing = rows <= nearby(width) ? rows : SHARING;
    this.strict = strict;
    int mostLanes = Math.min(SmallSorts.MOST_LANES, (rows + sharing - 1) / sharing * width);
    this.ranks = new double[Math.min(nearby(width), rows)][mostLanes];
    this.firstCells = new int[mostLanes];
    this.found = new int[mostLanes];
  }

  static int nearby(int width) {
    return width <= SHORT ? NEARBY_IF_SHORT : NEARBY;
  }

  double[] medians() {
    double[] medians = new double[table.length];
    for (int first = 0; first < rows; first += sharing) {
      int from = Math.max(0, Math.min(rows - ranks.length, first - (ranks.length - sharing) / 2));
      for (int place = 0; place < width; place++) {
        fillLane(first * width + place, from * width + place);
        if (lanes == found.length) {
          emptyLanesInto(medians);
        }
      }
    }
    emptyLanesInto(medians);
    return medians;
  }

  private void fillLane(int firstCell, int firstNearbyCell) {
    int count = ranks.length;
    for (int row = 0; row < ranks.length; row++) {
      double value = table[firstNearbyCell + row * width];
      if (Double.isNaN(value)) {
        value = Double.POSITIVE_INFINITY;
        count--;
      }
      ranks[row][lanes] = value;
    }
    firstCells[lanes] = firstCell;
    found[lanes++] = count;
  }

  private void emptyLanesInto(double[] medians) {
    SmallSorts.sort(ranks, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      int end = Math.min(table.length, firstCells[lane] + sharing * width);
      for (int cell = firstCells[lane]; cell < end; cell += width) {
        medians[cell] = medianWithout(table[cell], lane);
      }
    }
    lanes = 0;
  }

  private double medianWithout(double own, int lane) {
    int count = found[lane];
    if (Double.isNaN(own) || (count == 3 && !strict)) {
      return count == 0 ? 0 : ranks[(count - 1) / 2][lane] / 2 + ranks[count / 2][lane] / 2;
    }
    return count == 1
        ? 0
        : without(own, lane, count / 2 - 1) / 2 + without(own, lane, (count - 1) / 2) / 2;
  }

  /** The value at a rank of a sorted lane, once {@code own} is removed from the lane. */
  private double without(double own, int lane, int rank) {
    return ranks[rank + (own > ranks[rank][lane] ? 0 : 1)][lane];
  }
}
