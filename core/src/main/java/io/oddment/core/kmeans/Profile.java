package io.oddment.core.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Scores;
import io.oddment.core.stats.ColumnMoments;
import io.oddment.core.stats.DistinctSample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one pass learns about the reference rows. Text columns can hold any number of values, so
 * their counts are {@link #split} by value, merged, {@link #trim}med, and merged again.
 */
public final class Profile implements Serializable {
  private static final long serialVersionUID = 1;

  private final CategoryCounts[] categories;
  private @Nullable Numbers numbers;

  /** {@code integers} lists, in ascending order, the numeric columns that could be identifiers. */
  public Profile(int numberCount, int categoryCount, int[] integers) {
    this(categoryCount);
    this.numbers = new Numbers(numberCount, integers);
  }

  private Profile(int categoryCount) {
    this.categories =
        Stream.generate(CategoryCounts::new).limit(categoryCount).toArray(CategoryCounts[]::new);
  }

  /** Adds some copies of a usable row. Numbers too large to square are capped in {@code row}. */
  public void add(Observation row, long copies) {
    numbers().add(row, copies);
    for (int c = 0; c < categories.length; c++) {
      categories[c].add(row.categories[c], copies);
    }
  }

  public Profile merge(Profile other) {
    if (numbers == null) {
      numbers = other.numbers;
    } else if (other.numbers != null) {
      numbers.merge(other.numbers);
    }
    for (int c = 0; c < categories.length; c++) {
      categories[c].merge(other.categories[c]);
    }
    return this;
  }

  /**
   * Splits this profile into up to {@code count} parts, keyed by part number. A text value always
   * lands in the same part, and part 0 gets the statistics of the numeric columns.
   */
  public Map<Integer, Profile> split(int count) {
    Map<Integer, Profile> parts = new HashMap<>();
    IntFunction<Profile> part =
        number -> parts.computeIfAbsent(number, key -> new Profile(categories.length));
    part.apply(0).numbers = numbers;
    for (int c = 0; c < categories.length; c++) {
      int column = c;
      categories[c].moveTo(count, number -> part.apply(number).categories[column]);
    }
    return parts;
  }

  public Profile trim() {
    Arrays.stream(categories).forEach(CategoryCounts::trim);
    return this;
  }

  /** The rough size of this profile in memory, in eight-byte words. */
  public long footprint() {
    return numbers().repeats.footprint()
        + 16L * Arrays.stream(categories).mapToLong(CategoryCounts::size).sum();
  }

  public long rows() {
    return numbers().rows;
  }

  /** Whether each row has an integer of its own, and those are nearly consecutive. */
  public boolean isIdentifierNumber(int column) {
    Numbers all = numbers();
    int tracked = Arrays.binarySearch(all.integers, column);
    double range = all.moments.maximum(column) - all.moments.minimum(column) + 1;
    return tracked >= 0
        && all.moments.count(column) == all.rows
        && all.rows <= range
        && all.rows >= Identifiers.NEARLY_CONSECUTIVE * range
        && all.distinct[tracked].isUnique();
  }

  public boolean isIdentifierText(int column) {
    return categories[column].isUnique();
  }

  /** Whether the integer column with this name identifies small groups of rows, such as orders. */
  public boolean isSharedIdentifierNumber(int column, String name) {
    return Identifiers.isSharedNumber(name, numbers().moments, column);
  }

  /** Whether a column of text holds the codes of small groups of rows. */
  public boolean isSharedIdentifierText(int column) {
    return Identifiers.isSharedText(categories[column]);
  }

  /** The default plan for plain numbers and categories with these names. */
  public SamplingPlan plan(List<String> numberNames, List<String> categoryNames, long seed) {
    return plan(
        numberNames,
        Collections.nCopies(numberNames.size(), Axis.VALUE),
        categoryNames,
        Scaling.TEMPERED,
        seed);
  }

  /** Everything that sampling needs. Each number has a name and an axis. */
  public SamplingPlan plan(
      List<String> numberNames,
      List<Axis> axes,
      List<String> categoryNames,
      Scaling scaling,
      long seed) {
    ColumnMoments moments = numbers().moments;
    List<NumberFeature> features = new ArrayList<>();
    for (int i = 0; i < numberNames.size(); i++) {
      double mean = moments.count(i) == 0 ? 0 : moments.mean(i);
      double deviation = deviation(i, axes.get(i));
      boolean varies = deviation > Scores.ROUNDING_NOISE * Math.abs(mean);
      double jump = varies || scaling != Scaling.NOVELTY ? 0 : FeatureSpace.unseenDistance(rows());
      features.add(
          new NumberFeature(numberNames.get(i), axes.get(i), mean, varies ? deviation : 1, jump));
    }
    FeatureSpace space =
        new FeatureSpace(
            features,
            IntStream.range(0, categories.length)
                .mapToObj(c -> categories[c].toFeature(categoryNames.get(c), scaling))
                .toList());
    return new SamplingPlan(space, rows(), moments, numbers().repeats, seed);
  }

  /**
   * The standard deviation of a column. For a circle it is taken over both axes together, so that
   * the circle weighs as much as one number.
   */
  private double deviation(int column, Axis axis) {
    ColumnMoments moments = numbers().moments;
    if (axis == Axis.VALUE) {
      return moments.populationDeviation(column);
    }
    int cosine = axis.isCosine() ? column : column - 1;
    return StrictMath.hypot(
        moments.populationDeviation(cosine), moments.populationDeviation(cosine + 1));
  }

  private Numbers numbers() {
    return requireNonNull(numbers, "Only the first part of a split profile has its numbers");
  }

  private static final class Numbers implements Serializable {
    private static final long serialVersionUID = 1;

    final ColumnMoments moments;
    final RepeatSketch repeats = new RepeatSketch();
    final int[] integers;
    final DistinctSample[] distinct;
    long rows;

    Numbers(int count, int[] integers) {
      this.moments = new ColumnMoments(count);
      this.integers = integers;
      this.distinct =
          Stream.generate(DistinctSample::new)
              .limit(integers.length)
              .toArray(DistinctSample[]::new);
    }

    void add(Observation row, long copies) {
      rows += copies;
      repeats.add(row.contentHash(), copies);
      for (int i = 0; i < integers.length; i++) {
        distinct[i].add(row.numbers[integers[i]], copies);
      }
      for (int i = 0; i < row.numbers.length; i++) {
        row.numbers[i] = Scores.squarable(row.numbers[i]);
      }
      moments.add(row.numbers, copies);
    }

    void merge(Numbers other) {
      rows += other.rows;
      moments.merge(other.moments);
      repeats.merge(other.repeats);
      for (int i = 0; i < distinct.length; i++) {
        distinct[i].merge(other.distinct[i]);
      }
    }
  }
}
