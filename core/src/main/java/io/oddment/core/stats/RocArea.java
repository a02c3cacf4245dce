package io.oddment.core.stats;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The chance that a positive row scores above a negative one, ties counting half. It is exact up to
 * {@value #MOST_SCORES} distinct scores of each label; beyond that, scores lose their last bits.
 */
public final class RocArea implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_SCORES = 500_000;

  private final LongCounter[] byLabel = {new LongCounter(), new LongCounter()};
  private int droppedBits;

  /** Takes any score but NaN. */
  public void add(double score, boolean positive) {
    long bits = Double.doubleToLongBits(score + 0.0);
    // Flipped so that the keys sort as the scores do.
    byLabel[positive ? 1 : 0].add((bits ^ ((bits >> 63) >>> 1)) >> droppedBits, 1);
    shrinkToFit();
  }

  public void merge(RocArea other) {
    drop(other.droppedBits - droppedBits);
    for (int label = 0; label < 2; label++) {
      LongCounter own = byLabel[label];
      other.byLabel[label].forEach(
          (key, count) -> own.add(key >> (droppedBits - other.droppedBits), count));
    }
    shrinkToFit();
  }

  /** NaN unless both labels occur. */
  public double area() {
    long[] negatives = byLabel[0].sortedKeys();
    double wins = 0;
    double positives = 0;
    double below = 0;
    int next = 0;
    for (long score : byLabel[1].sortedKeys()) {
      while (next < negatives.length && negatives[next] < score) {
        below += byLabel[0].get(negatives[next++]);
      }
      wins += byLabel[1].get(score) * (below + byLabel[0].get(score) / 2.0);
      positives += byLabel[1].get(score);
    }
    return wins / (positives * Arrays.stream(negatives).map(byLabel[0]::get).sum());
  }

  private void shrinkToFit() {
    while (byLabel[0].size() > MOST_SCORES || byLabel[1].size() > MOST_SCORES) {
      drop(1);
    }
  }

  private void drop(int bits) {
    for (int label = 0; bits > 0 && label < 2; label++) {
      LongCounter coarser = new LongCounter();
      byLabel[label].forEach((key, count) -> coarser.add(key >> bits, count));
      byLabel[label] = coarser;
    }
    droppedBits += Math.max(0, bits);
  }
}
