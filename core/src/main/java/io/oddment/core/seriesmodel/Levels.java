package io.oddment.core.seriesmodel;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.stats.Ranks;
import io.oddment.core.stats.SmallSorts;

/**
 * The level of a series at several scales, from the medians of short blocks. A median follows a
 * lasting step or a steady rise exactly, and ignores whatever lasts less than half its window.
 */
public final class Levels {
  /** Odd, so that a block's median is one of its readings. */
  public static final int BLOCK = 7;

  /**
   * The level is computed this many times within a window's reach, and not at every block, which
   * keeps the cost linear.
   */
  private static final int STRIDES_PER_REACH = 8;

  private final double[] values;
  private final double[] blocks;

  /** How many of the oldest readings are in no block, since the last block ends at the newest. */
  private final int skipped;

  /** Takes at least a block of values. */
  public Levels(double[] values) {
    this.values = values;
    this.skipped = values.length % BLOCK;
    this.blocks = SmallSorts.medians(values, skipped, BLOCK, BLOCK, values.length / BLOCK);
  }

  /** The usual change per step over the whole series. */
  double drift(Timeline timeline) {
    int apart = Math.max(1, blocks.length / 4);
    return blocks.length < 2
        ? 0
        : Ranks.typical(
            blocks.length - apart,
            b ->
                (blocks[b + apart] - blocks[b])
                    / Math.max(
                        (long) apart * BLOCK,
                        timeline.slot(middleOf(b + apart)) - timeline.slot(middleOf(b))));
  }

  /**
   * The change per reading around one reading. It is the smaller of the slopes to the blocks before
   * and after, and 0 if they disagree, so that a step is no slope.
   */
  public double slopeAt(int reading) {
    if (blocks.length < 3) {
      return blocks.length < 2 ? 0 : (blocks[1] - blocks[0]) / BLOCK;
    }
    int b = Math.max(1, Math.min(blocks.length - 2, (reading - skipped) / BLOCK));
    return Ranks.middle(0, blocks[b] - blocks[b - 1], blocks[b + 1] - blocks[b]) / BLOCK;
  }

  /** The median move of the level over this many blocks, or over a fifth of a short series. */
  double usualMove(int reach) {
    int apart = Math.min(reach, Math.max(1, blocks.length / 5));
    return blocks.length < 2
        ? 0
        : Ranks.typical(blocks.length - apart, b -> Math.abs(blocks[b + apart] - blocks[b]));
  }

  /** The interquartile range of the level. */
  double spread() {
    double[] sample = Ranks.sample(blocks.length, b -> blocks[b]);
    return Ranks.quantileInPlace(sample, 0.75) - Ranks.quantileInPlace(sample, 0.25);
  }

  /**
   * Each reading's signed distance from the median of the readings within {@code reach}, after the
   * local slope is subtracted.
   */
  double[] distancesFromNeighbours(int reach) {
    double[] flat = new double[values.length];
    double risen = 0;
    double slope = 0;
    for (int i = 0; i < flat.length; i++) {
      if (i == 0 || (i - skipped) % BLOCK == 0) {
        slope = slopeAt(i);
      }
      risen += slope;
      flat[i] = values[i] - risen;
    }
    double[] medians = SmallSorts.medians(flat, 0, 2 * reach + 1, 1, flat.length - 2 * reach);
    double[] distances = new double[flat.length];
    for (int i = 0; i < medians.length; i++) {
      distances[reach + i] = flat[reach + i] - medians[i];
    }
    for (int first = 0; first < reach; first++) {
      int last = flat.length - 1 - first;
      distances[first] = flat[first] - Ranks.median(flat, 0, first + reach + 1);
      distances[last] = flat[last] - Ranks.median(flat, last - reach, flat.length);
    }
    return distances;
  }

  /**
   * Each reading's signed distance from the level, which is the median of the blocks within {@code
   * reach}. The level is computed at intervals. A reading whose value lies between the levels
   * before and after it has distance 0.
   *
   * <p>Windows narrow towards the ends of the series, to stay centred, so a gradual change there
   * gives little distance.
   */
  double[] distancesFromLevel(int reach) {
    int stride = Math.max(1, reach / STRIDES_PER_REACH);
    double[] distances = new double[values.length];

    double before = blocks[0];
    // If a window is needed at every block, SmallSorts finds the medians of all full ones at once.
    double[] whole =
        stride == 1 && blocks.length > 2 * reach
            ? SmallSorts.medians(blocks, 0, 2 * reach + 1, 1, blocks.length - 2 * reach)
            : new double[0];
    for (int b = 0; b < blocks.length - 1; ) {
      int width = Math.min(stride, 1 + Math.min(b, blocks.length - 1 - b) / STRIDES_PER_REACH);
      int next = b + width;
      int radius = Math.min(reach, Math.min(next, blocks.length - 1 - next));
      double after =
          radius == reach && whole.length > 0
              ? whole[next - reach]
              : Ranks.median(blocks, next - radius, next + radius + 1);
      double low = Math.min(before, after);
      double high = Math.max(before, after);
      for (int i = middleOf(b); i < middleOf(next); i++) {
        // At most one term is not zero. Adding them avoids a branch that noise would mispredict.
        distances[i] = Math.max(0, values[i] - high) + Math.min(0, values[i] - low);
      }
      before = after;
      b = next;
    }
    return distances;
  }

  private int middleOf(int block) {
    return skipped + block * BLOCK + BLOCK / 2;
  }
}
