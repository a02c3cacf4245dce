package io.oddment.core.kmeans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Scores;
import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text or boolean column, one-hot encoded. Each slot is a dimension, divided by its deviation.
 *
 * @param values the values with a slot of their own; null is a value
 * @param counts the reference rows in each slot; one more than {@code values} if rare values share
 *     a last slot
 * @param rareHashes sorted hashes of those rare values. If null, there were too many to list, so a
 *     new value is nothing odd and counts as rare
 * @param heights the coordinate of a row in each slot. If null, it is one over the slot's deviation
 */
public record CategoryFeature(
    String name,
    List<@Nullable String> values,
    long[] counts,
    int @Nullable [] rareHashes,
    double @Nullable [] heights)
    implements Serializable {
  public static final int MAX_SLOTS = 100;
  static final int MAX_LISTED_RARE = 10_000;

  /** Heights are tempered beyond this many deviations, where a number too begins to be odd. */
  private static final double TEMPERED_FROM = 4;

  public CategoryFeature {
    requireNonNull(name, "name");
    int shared = counts.length - values.size();
    if (shared < (rareHashes == null || rareHashes.length > 0 ? 1 : 0)
        || shared > 1
        || Arrays.stream(counts).anyMatch(count -> count <= 0)) {
      throw new IllegalArgumentException(
          "the counts of feature " + name + " do not match its values");
    }
    if (heights != null
        && (heights.length != counts.length
            || Arrays.stream(heights).anyMatch(height -> !(height > 0 && height <= Scores.MAX)))) {
      throw new IllegalArgumentException(
          "the heights of feature " + name + " do not match its values");
    }
  }

  static int rareHash(@Nullable String value) {
    return (int) Hashes.of(value);
  }

  public int slots() {
    return counts.length;
  }

  /** The slot of a value that has none of its own: the shared one, or {@link #slots} if unseen. */
  int slotOfOther(@Nullable String value) {
    return rareHashes == null || Arrays.binarySearch(rareHashes, rareHash(value)) >= 0
        ? values.size()
        : slots();
  }

  /** Such as {@code protocol=tcp}. */
  public String label(int slot) {
    return name
        + "="
        + (slot == values.size() ? "(other)" : requireNonNullElse(values.get(slot), "NULL"));
  }

  /** The share of the reference rows in each slot. */
  double[] shares() {
    double total = (double) Arrays.stream(counts).sum();
    return Arrays.stream(counts).mapToDouble(count -> count / total).toArray();
  }

  /** The coordinate of a row in each slot. */
  double[] slotHeights() {
    return heights != null
        ? heights
        : Arrays.stream(shares()).map(p -> p == 1 ? 1 : 1 / Math.sqrt(p * (1 - p))).toArray();
  }

  /**
   * Lowers the great heights. A value seen once in n rows is sqrt(n) high, which no number of those
   * rows can exceed, since a wild one widens its own deviation. Tempered, a height grows with
   * rarity as a Gaussian's distance does: e times as rare adds 2 to its square.
   */
  CategoryFeature tempered() {
    double[] standard = slotHeights();
    double[] lower = Arrays.stream(standard).map(CategoryFeature::temper).toArray();
    return Arrays.equals(lower, standard)
        ? this
        : new CategoryFeature(name, values, counts, rareHashes, lower);
  }

  private static double temper(double height) {
    return height <= TEMPERED_FROM
        ? height
        : Math.sqrt(TEMPERED_FROM * TEMPERED_FROM + 4 * StrictMath.log(height / TEMPERED_FROM));
  }
}
