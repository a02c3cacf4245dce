package io.oddment.core.profile;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsTest {
  private static final int CAPACITY = 1 << 22;

  /** The first few come twice. */
  private static long[] hashes(int distinct, int repeated) {
    return LongStream.concat(
            new SplittableRandom(1).longs(distinct), new SplittableRandom(1).longs(repeated))
        .toArray();
  }

  private static Repeats count(int capacity, LongStream hashes) {
    Repeats repeats = new Repeats(capacity);
    hashes.forEach(repeats::add);
    return repeats;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 1000})
  void aFewRepeatsAmongAMillionKeysAreCountedExactly(int repeated) {
    Repeats repeats = count(CAPACITY, Arrays.stream(hashes(1_000_000, repeated)));
    assertThat(repeats.distinct()).isEqualTo(1e6);
    assertThat(repeats.duplicateRate()).isEqualTo(repeated / 1e6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1100, 20_000, 200_000})
  void manyRepeatsAreCountedToATenth(int repeated) {
    Repeats repeats = count(CAPACITY, Arrays.stream(hashes(200_000, repeated)));
    assertThat(repeats.distinct()).isCloseTo(200_000, withinPercentage(10));
    assertThat(repeats.duplicateRate()).isCloseTo(repeated / 200_000.0, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"100000, 5", "100000, 1024", "100000, 30000", "4096, 0", "4096, 5000"})
  void theCountsDoNotDependOnOrderOrDivision(int capacity, int repeated) {
    long[] hashes = hashes(50_000, repeated);
    Repeats whole = count(capacity, Arrays.stream(hashes));
    List<Long> shuffled = Arrays.stream(hashes).boxed().collect(toCollection(ArrayList::new));
    Collections.shuffle(shuffled, new Random(2));
    Repeats merged = new Repeats(capacity);
    int[] cuts = {0, 7, 40_000, 40_100, hashes.length};
    for (int i = 1; i < cuts.length; i++) {
      merged.merge(
          count(
              capacity,
              shuffled.subList(cuts[i - 1], cuts[i]).stream().mapToLong(Long::longValue)));
    }
    assertThat(merged)
        .extracting(Repeats::distinct, Repeats::duplicateRate, Repeats::fingerprint)
        .containsExactly(whole.distinct(), whole.duplicateRate(), whole.fingerprint());
  }
}
