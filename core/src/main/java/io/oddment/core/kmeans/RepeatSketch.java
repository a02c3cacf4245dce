package io.oddment.core.kmeans;

import io.oddment.core.stats.LongCounter;
import java.io.Serializable;

/**
 * Estimates how often a row is repeated: a count-min sketch, stored sparsely so that a small group
 * costs little. It is a plain sum, so it does not depend on the order of the rows.
 */
final class RepeatSketch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int DEPTH = 3;
  private static final int WIDTH_BITS = 15;
  private static final int WIDTH = 1 << WIDTH_BITS;

  private LongCounter sparse = new LongCounter();
  private long[] dense = new long[0];
  private long rows;

  void add(long hash, long copies) {
    rows += copies;
    for (int level = 0; level < DEPTH; level++) {
      addToCell(cell(hash, level), copies);
    }
  }

  void merge(RepeatSketch other) {
    rows += other.rows;
    other.sparse.forEach((cell, count) -> addToCell((int) cell, count));
    for (int cell = 0; cell < other.dense.length; cell++) {
      if (other.dense[cell] > 0) {
        addToCell(cell, other.dense[cell]);
      }
    }
  }

  /**
   * The estimated copies of a row, at least 1. The count that other rows could add to a cell
   * through hash collisions is subtracted.
   */
  double repeats(long hash) {
    long least = Long.MAX_VALUE;
    for (int level = 0; level < DEPTH; level++) {
      int cell = cell(hash, level);
      least = Math.min(least, dense.length > 0 ? dense[cell] : sparse.get(cell));
    }
    double chance = (double) rows / WIDTH;
    return Math.max(1, least - chance - 3 * Math.sqrt(chance));
  }

  long footprint() {
    return dense.length + 4L * sparse.size();
  }

  private void addToCell(int cell, long count) {
    if (dense.length > 0) {
      dense[cell] += count;
      return;
    }
    sparse.add(cell, count);
    if (sparse.size() > WIDTH / 2) {
      dense = new long[DEPTH * WIDTH];
      sparse.forEach((each, total) -> dense[(int) each] = total);
      sparse = new LongCounter();
    }
  }

  private static int cell(long hash, int level) {
    return level * WIDTH + (int) ((hash >>> (level * WIDTH_BITS)) & (WIDTH - 1));
  }
}
