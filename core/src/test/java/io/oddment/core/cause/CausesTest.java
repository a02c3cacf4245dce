package io.oddment.core.cause;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CausesTest {
  private static final Measure AMOUNT = new Measure("amount", null);

  /** Two periods of 5,000 rows. The amount is given whether a row is the input's and has a = 1. */
  private static List<Cause> explain(Random random, Function<Boolean, Double> amount) {
    Tally tally = new Tally(List.of("a", "b", "c"));
    for (int row = 0; row < 10_000; row++) {
      int[] values = {random.nextInt(6), random.nextInt(4), random.nextInt(3)};
      boolean isInput = random.nextBoolean();
      tally.add(
          "",
          isInput ? null : "before",
          i -> Integer.toString(values[i]),
          Sums.ofRow(amount.apply(isInput && values[0] == 1)));
    }
    return Causes.find(requireNonNull(tally.leavesByGroup().get("")), AMOUNT, 10);
  }

  @Test
  void noiseIsMetWithSilence() {
    Random random = new Random(1);
    List<Function<Boolean, Double>> laws =
        List.of(
            hit -> 1.0, hit -> Math.exp(2 * random.nextGaussian()), hit -> random.nextGaussian());
    for (Function<Boolean, Double> law : laws) {
      assertThat(IntStream.range(0, 60).filter(i -> explain(random, law).isEmpty()).count())
          .isGreaterThanOrEqualTo(57);
    }
  }

  @Test
  void aPlantedCauseIsFoundInAmountsInCostsAndAgainstABaselineOfZero() {
    Random random = new Random(2);
    List<Function<Boolean, Double>> laws =
        List.of(
            hit -> Math.exp(random.nextGaussian()) * (hit ? 3 : 1),
            hit -> hit ? -30.0 : -10.0,
            hit -> hit ? 1.0 : 0.0);
    for (Function<Boolean, Double> law : laws) {
      assertThat(explain(random, law))
          .extracting(Cause::segment)
          .containsExactly(List.of(new Cause.Condition("a", "1")));
    }
  }

  /** Three stations with 24 readings a day each, of which some are bad for the first time. */
  private static List<Cause> explainFromNothing(java.util.function.IntPredicate isBad) {
    Tally tally = new Tally(List.of("station"));
    for (int row = 0; row < 144; row++) {
      String station = Integer.toString(row % 3);
      boolean isInput = row < 72;
      tally.add(
          "",
          isInput ? null : "before",
          i -> station,
          Sums.ofRow(isInput && isBad.test(row) ? 1 : 0));
    }
    return Causes.find(requireNonNull(tally.leavesByGroup().get("")), AMOUNT, 10);
  }

  @Test
  void aFewEventsFromNothingAreBlamedOnASegmentOnlyIfTheyGatherThere() {
    assertThat(explainFromNothing(row -> row % 3 == 1))
        .extracting(Cause::segment)
        .containsExactly(List.of(new Cause.Condition("station", "1")));
    Random random = new Random(3);
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    i ->
                        explainFromNothing(row -> random.nextInt(3) == 0).stream()
                            .anyMatch(cause -> !cause.segment().isEmpty()))
                .count())
        .isLessThanOrEqualTo(4);
  }
}
