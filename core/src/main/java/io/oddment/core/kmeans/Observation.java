package io.oddment.core.kmeans;

import io.oddment.core.stats.Hashes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The feature values of one row. It is reused from row to row. NaN and null stand for NULL. */
public final class Observation {
  public final double[] numbers;
  public final @Nullable String[] categories;

  public Observation(int numbers, int categories) {
    this.numbers = new double[numbers];
    this.categories = new String[categories];
  }

  /** The position of the first infinite number, or -1. */
  public int firstInfinite() {
    for (int i = 0; i < numbers.length; i++) {
      if (Double.isInfinite(numbers[i])) {
        return i;
      }
    }
    return -1;
  }

  /** Whether every value is NULL. */
  public boolean isBlank() {
    for (double number : numbers) {
      if (!Double.isNaN(number)) {
        return false;
      }
    }
    return Arrays.stream(categories).allMatch(Objects::isNull);
  }

  /** Whether the row counts in a fit. */
  public boolean isUsable() {
    return !isBlank() && firstInfinite() < 0;
  }

  public boolean isSameAs(Observation other) {
    return Arrays.equals(numbers, other.numbers) && Arrays.equals(categories, other.categories);
  }

  /** Takes the values of another row with the same features. */
  public void copy(Observation other) {
    System.arraycopy(other.numbers, 0, numbers, 0, numbers.length);
    System.arraycopy(other.categories, 0, categories, 0, categories.length);
  }

  long contentHash() {
    long hash = 1;
    for (double number : numbers) {
      hash = Hashes.fold(hash, Double.doubleToLongBits(number + 0.0));
    }
    return foldCategories(hash);
  }

  long foldCategories(long start) {
    long hash = start;
    for (String category : categories) {
      hash = Hashes.fold(hash, Hashes.of(category));
    }
    return Hashes.mix(hash);
  }
}
