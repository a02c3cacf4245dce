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
 * A text or boolean column, one-hot encoded. A slot is one dimension of the encoding. A row is 0 in
 * every slot but that of its value, where its coordinate is called the slot's height.
 *
 * @param values the values with a slot of their own; null is a value
 * @param counts the number of reference rows in each slot; one longer than {@code values} if rare
 *     values share a last slot
 * @param rareHashes sorted hashes of those rare values. If null, they were too many to list or new
 *     values are routine, and a new value then counts as rare and not as unseen
 * @param heights the height of each slot. If null, it is one over the standard deviation of the
 *     slot's column of 0 and 1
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

  /**
   * Heights above this many deviations are {@link #tempered}. A number starts to look odd at the
   * same distance.
   */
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
   * This feature with its large heights lowered, so that a rare value does not outscore every
   * extreme number. A value seen once in n rows has a standard height of about sqrt(n). No number
   * in those rows can lie farther out, since an outlier raises its column's deviation.
   *
   * <p>A tempered height grows with rarity as the distance in a Gaussian does: a value that is e
   * times as rare has 2 more in its squared height.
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
