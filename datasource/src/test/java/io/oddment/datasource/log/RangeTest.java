package io.oddment.datasource.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** A range that is too narrow makes a query pass over rows that it should return. */
class RangeTest {
  private static final Range ALL_NULL = new Range(null, null, true);

  @Test
  void endsMustBeOfOneKindAndInOrder() {
    Object[][] wrong = {
      {2L, 1L}, {2.0, 1.0}, {"b", "a"}, {1L, 2.0}, {null, 1L}, {1L, null}, {true, true}
    };
    for (Object[] ends : wrong) {
      assertThatThrownBy(() -> new Range(ends[0], ends[1], true)).hasMessageContaining("not valid");
    }
    assertThatThrownBy(() -> new Range(null, null, false)).hasMessageContaining("not valid");
  }

  @Test
  void textIsOrderedByCodePointAsInSpark() {
    // As UTF-16, the emoji would come first.
    assertThat(Range.compare("～", "😀")).isNegative();
    assertThat(Range.compare("é", "z")).isPositive();
  }

  @Test
  void aUnionCoversBothSidesAndForgetsWhatOneLacks() {
    Map<String, Range> first =
        Map.of(
            "inner", new Range(3L, 4L, false),
            "apart", new Range(0.5, 1.5, true),
            "empty", ALL_NULL,
            "alone", new Range(1L, 1L, false));
    Map<String, Range> second =
        Map.of(
            "inner", new Range(1L, 9L, false),
            "apart", new Range(2.5, 3.5, false),
            "empty", new Range("a", "b", false));
    assertThat(Range.union(first, second))
        .isEqualTo(Range.union(second, first))
        .isEqualTo(
            Map.of(
                "inner", new Range(1L, 9L, false),
                "apart", new Range(0.5, 3.5, true),
                "empty", new Range("a", "b", true)));
  }

  @Test
  void aFileTellsItsFlagAndItsRunUnlessItsRowsWereCarried() {
    assertThat(live(false, true).ranges("f"))
        .isEqualTo(Map.of("f", new Range(1L, 1L, false), "_run_id", new Range(7L, 7L, false)));
    assertThat(live(true, false).ranges("f")).isEqualTo(Map.of("f", new Range(0L, 0L, false)));
    assertThat(live(true, null).ranges("f")).isEqualTo(Map.of("f", ALL_NULL));
  }

  private static LiveFile live(boolean carried, Boolean flag) {
    return new LiveFile(7, "w", carried, new DataFile("a", flag, 1, 1, Map.of()));
  }
}
