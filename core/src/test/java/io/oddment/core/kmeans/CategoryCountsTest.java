package io.oddment.core.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CategoryCountsTest {
  /** The value "common" in some rows, and some others once each. */
  private static CategoryCounts counts(long common, int once) {
    CategoryCounts counts = new CategoryCounts();
    counts.add("common", common);
    IntStream.range(0, once).forEach(i -> counts.add("v%05d".formatted(i), 1));
    return counts;
  }

  @Test
  void mergedValuesComeCommonestFirstThenNullThenByName() {
    CategoryCounts counts = new CategoryCounts();
    counts.add("b", 2);
    counts.add("z", 1);
    CategoryCounts other = new CategoryCounts();
    other.add("z", 3);
    other.add("a", 2);
    other.add(null, 2);
    counts.merge(other);
    CategoryFeature feature = counts.toFeature("c", Scaling.TEMPERED);
    assertThat(counts.size()).isEqualTo(4);
    assertThat(feature.values()).containsExactly("z", null, "a", "b");
    assertThat(feature.counts()).containsExactly(4, 2, 2, 2);
    assertThat(feature.rareHashes()).isEmpty();
    assertThat(feature.heights()).isNull();
    assertThat(feature.slotHeights()[1]).isCloseTo(1 / 0.4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"99, 100, 1, 0", "100, 101, 1, 1", "10099, 101, 10000, 10000", "10100, 101, 10001,"})
  void aHundredValuesGetSlotsAndTenThousandMoreAreListed(
      int once, int slots, long inLast, Integer listed) {
    CategoryFeature feature = counts(5, once).toFeature("c", Scaling.STANDARD);
    assertThat(feature.counts()).hasSize(slots).startsWith(5).endsWith(inLast);
    assertThat(feature.rareHashes() == null ? null : feature.rareHashes().length).isEqualTo(listed);
    assertThat(feature.slotOfOther("new")).isEqualTo(listed == null ? 100 : slots);
    assertThat(feature.slotOfOther("v%05d".formatted(once - 1))).isEqualTo(100);
  }

  @Test
  void trimmingForgetsValuesButNotTheirRows() {
    CategoryCounts trimmed = counts(5, 12_000);
    trimmed.trim();
    assertThat(trimmed.size()).isEqualTo(10_101);
    CategoryCounts merged = new CategoryCounts();
    merged.merge(trimmed);
    CategoryFeature feature = merged.toFeature("c", Scaling.STANDARD);
    assertThat(feature.counts()).startsWith(5).endsWith(12_000 - 99);
    assertThat(feature.rareHashes()).isNull();
  }

  @Test
  void aValueAlwaysMovesToTheSamePart() {
    List<CategoryCounts> parts = Stream.generate(CategoryCounts::new).limit(4).toList();
    CategoryCounts first = counts(5, 99);
    first.moveTo(4, parts::get);
    counts(2, 99).moveTo(4, parts::get);
    assertThat(first.size()).isZero();
    assertThat(parts).allMatch(part -> part.size() > 0);
    assertThat(parts.stream().mapToInt(CategoryCounts::size).sum()).isEqualTo(100);
    parts.forEach(first::merge);
    assertThat(first.toFeature("c", Scaling.STANDARD).counts()).startsWith(7, 2).endsWith(2);
  }

  @Test
  void aRepeatOrANullIsNoIdentifier() {
    assertThat(counts(1, 3).isUnique()).isTrue();
    assertThat(counts(2, 3).isUnique()).isFalse();
    CategoryCounts withNull = counts(1, 3);
    withNull.add(null, 1);
    assertThat(withNull.isUnique()).isFalse();
  }

  @Test
  void aGreatHeightIsTemperedExceptInThePublishedSpace() {
    // A share of 1 in 1,000 has a variance of 0.000999, and so a squared height of 1,001.
    double squared = 1 / 0.000999;
    assertThat(counts(999, 1).toFeature("c", Scaling.STANDARD).slotHeights()[1])
        .isCloseTo(Math.sqrt(squared), within(1e-9));
    assertThat(counts(999, 1).toFeature("c", Scaling.TEMPERED).slotHeights()[1])
        .isCloseTo(Math.sqrt(16 + 2 * Math.log(squared / 16)), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"198, 2, true", "199, 2, false", "9, 1, false"})
  void noveltyExpectsNewValuesWhereOneRowInAHundredBroughtOne(
      long common, int once, boolean expected) {
    CategoryFeature feature = counts(common, once).toFeature("c", Scaling.NOVELTY);
    assertThat(feature.slotOfOther("new") < feature.slots()).isEqualTo(expected);
    assertThat(feature.values()).hasSize(expected ? 1 : 1 + once);
    assertThat(counts(common, once).toFeature("c", Scaling.TEMPERED).rareHashes()).isEmpty();
  }
}
