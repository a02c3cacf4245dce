package io.oddment.core.cause;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A segment whose share of a ratio's denominator changed. That moves the overall ratio if the
 * segment's own ratio differs from that of the rest (Kitagawa, 1955).
 *
 * @param effect (share - usualShare) * (rate - rateOfRest)
 */
record Mix(
    Segment segment,
    double share,
    double usualShare,
    double rate,
    double rateOfRest,
    double effect) {
  /** Each further condition must explain this share of the change more, to be worth naming. */
  private static final double PRICE_OF_A_CONDITION = 0.1;

  /** The segment whose shift best accounts for a change, if one accounts for half of it. */
  static Optional<Mix> behind(double change, Leaves leaves) {
    double perNow = StatUtils.sum(leaves.now.per());
    double perBefore = StatUtils.sum(leaves.before.per());
    double valueBefore = StatUtils.sum(leaves.before.value());
    double valueNow = StatUtils.sum(leaves.now.value());
    List<Mix> best = new ArrayList<>();
    Split.forEach(
        leaves,
        split -> {
          double[] persNow = split.sums(leaves.now.per());
          double[] persBefore = split.sums(leaves.before.per());
          double[] valuesNow = split.sums(leaves.now.value());
          double[] valuesBefore = split.sums(leaves.before.value());
          for (int i = 0; i < split.segments; i++) {
            double share = persNow[i] / perNow;
            double usualShare = persBefore[i] / perBefore;
            // A new segment has no rate in the baseline, so use its rate in the input.
            double rate =
                persBefore[i] > 0 ? valuesBefore[i] / persBefore[i] : valuesNow[i] / persNow[i];
            double rateOfRest =
                usualShare < 1
                    ? (valueBefore - valuesBefore[i]) / (perBefore - persBefore[i])
                    : (valueNow - valuesNow[i]) / (perNow - persNow[i]);
            double effect = (share - usualShare) * (rate - rateOfRest);
            if (Math.abs(effect / change - 1) <= 0.5) {
              best.add(
                  new Mix(
                      new Segment(split.dimensions, split.members(i)[0]),
                      share,
                      usualShare,
                      rate,
                      rateOfRest,
                      effect));
            }
          }
        });
    // A segment and its complement have the same effect. Report the one that used to be smaller.
    return best.stream()
        .min(
            Comparator.comparingLong((Mix mix) -> Math.round(100 * mix.misfit(change)))
                .thenComparingDouble(Mix::usualShare));
  }

  private double misfit(double change) {
    return Math.abs(effect / change - 1) + PRICE_OF_A_CONDITION * segment.dimensions().size();
  }
}
