package io.oddment.core.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Sensitivity;
import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** How often each value of a text column occurs. */
final class CategoryCounts implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT = CategoryFeature.MAX_SLOTS + CategoryFeature.MAX_LISTED_RARE + 1;

  /**
   * A table counts as copied only if one copy has at least this many rows. In a smaller table the
   * counts can share a divisor without any copying, as 10, 10 and 80 do.
   */
  private static final int LEAST_COPIED_ROWS = 100;

  private final Map<@Nullable String, long[]> counts = new HashMap<>();
  private long forgottenRows;
  private long forgottenValues;

  void add(@Nullable String value, long times) {
    counts.computeIfAbsent(value, key -> new long[1])[0] += times;
  }

  void merge(CategoryCounts other) {
    other.counts.forEach((value, count) -> add(value, count[0]));
    forgottenRows += other.forgottenRows;
    forgottenValues += other.forgottenValues;
  }

  int size() {
    return counts.size();
  }

  /** Moves each value and its count to one of the parts, chosen by the value's hash. */
  void moveTo(int parts, IntFunction<CategoryCounts> part) {
    counts.forEach(
        (value, count) ->
            part.apply(Math.floorMod(Hashes.mix(Hashes.of(value)), parts)).add(value, count[0]));
    counts.clear();
  }

  /**
   * Drops the rarest values, keeping only how many they are and how many rows they have. Call it
   * only when the count of each value is complete, or a common value could be dropped.
   */
  void trim() {
    if (counts.size() > KEPT) {
      for (String value : mostFrequentFirst().subList(KEPT, counts.size())) {
        forgottenRows += countOf(value);
        forgottenValues++;
        counts.remove(value);
      }
    }
  }

  /** Whether every row has a value of its own. */
  boolean isUnique() {
    return !counts.containsKey(null) && counts.values().stream().allMatch(count -> count[0] == 1);
  }

  long rows() {
    return forgottenRows + counts.values().stream().mapToLong(count -> count[0]).sum();
  }

  long rowsWithNull() {
    return counts.containsKey(null) ? countOf(null) : 0;
  }

  long valuesNotNull() {
    return forgottenValues + texts().count();
  }

  /** The counts of the values that are not NULL, and have not been forgotten. */
  LongStream countsOfTexts() {
    return texts().mapToLong(this::countOf);
  }

  boolean mostValuesHaveADigit() {
    return 2 * texts().filter(text -> text.chars().anyMatch(Character::isDigit)).count()
        > texts().count();
  }

  CategoryFeature toFeature(String name, Scaling scaling) {
    List<@Nullable String> values = mostFrequentFirst();
    long copies = copiesOfEachRow();
    int seenOnce = (int) values.stream().filter(value -> countOf(value) == copies).count();
    boolean expectsNew =
        scaling == Scaling.NOVELTY && newValuesAreRoutine(seenOnce, rows() / copies);
    int ownSlots = Math.min(values.size() - (expectsNew ? seenOnce : 0), CategoryFeature.MAX_SLOTS);
    List<@Nullable String> own = new ArrayList<>(values.subList(0, ownSlots));
    List<@Nullable String> rare = values.subList(own.size(), values.size());
    long rareRows = forgottenRows + rare.stream().mapToLong(this::countOf).sum();
    long[] slots =
        LongStream.concat(
                own.stream().mapToLong(this::countOf),
                LongStream.of(rareRows).filter(rows -> rows > 0))
            .toArray();
    int[] rareHashes =
        expectsNew || rare.size() > CategoryFeature.MAX_LISTED_RARE
            ? null
            : rare.stream().mapToInt(CategoryFeature::rareHash).sorted().toArray();
    CategoryFeature feature = new CategoryFeature(name, own, slots, rareHashes, null);
    return scaling == Scaling.STANDARD ? feature : feature.tempered();
  }

  /**
   * Whether new values are so common that they should not be flagged. The chance that the next
   * value is new is the share of rows whose value is seen once (Good, 1953). New values are routine
   * if that chance reaches the false-alarm rate that the {@link Fence} allows. One such row alone
   * is not enough evidence.
   */
  private static boolean newValuesAreRoutine(int seenOnce, long rows) {
    return seenOnce > 1 && seenOnce >= Fence.falseAlarms(Sensitivity.NORMAL) * rows;
  }

  /**
   * How many times the whole table seems to have been loaded, or 1. Loading it n times makes every
   * count a multiple of n, so this is the greatest common divisor of the counts. It is ignored if
   * the values with exactly that count hold half of the rows or more, since values that are just
   * equally common give the same counts.
   */
  private long copiesOfEachRow() {
    long divisor =
        counts.values().stream().mapToLong(count -> count[0]).reduce(0, ArithmeticUtils::gcd);
    long rarest = counts.values().stream().filter(count -> count[0] == divisor).count();
    long rows = rows() / Math.max(1, divisor);
    return rows >= LEAST_COPIED_ROWS && 2 * rarest < rows ? divisor : 1;
  }

  private Stream<String> texts() {
    return counts.keySet().stream().filter(Objects::nonNull);
  }

  private long countOf(@Nullable String value) {
    return requireNonNull(counts.get(value))[0];
  }

  private List<@Nullable String> mostFrequentFirst() {
    List<@Nullable String> values = new ArrayList<>(counts.keySet());
    values.sort(
        Comparator.comparingLong(this::countOf)
            .reversed()
            .thenComparing(Comparator.nullsFirst(Comparator.naturalOrder())));
    return values;
  }
}
