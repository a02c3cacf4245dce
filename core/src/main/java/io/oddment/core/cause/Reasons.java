package io.oddment.core.cause;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.oddment.core.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The sentences that tell a cause. */
final class Reasons {
  private final Measure measure;
  private final Totals whole;
  private final Function<Cause.Condition, String> phrases;

  Reasons(Measure measure, Totals whole, Function<Cause.Condition, String> phrases) {
    this.measure = measure;
    this.whole = whole;
    this.phrases = phrases;
  }

  String ofSegment(List<Cause.Condition> segment, Totals totals, double share, boolean cancelOut) {
    String name = nameOf(segment);
    String figures;
    if (totals.usualRows() == 0) {
      figures = name + " is new, with " + amount(totals.actual(measure)) + ".";
    } else if (totals.rows() == 0) {
      figures = name + " is gone; it usually had about " + amount(estimate(totals)) + ".";
    } else {
      figures = name + " had " + comparison(totals);
    }
    return figures + " " + (cancelOut ? "Other changes cancel it out." : shareOfChange(share));
  }

  String ofMix(List<Cause.Condition> segment, Mix mix, double share) {
    return "The mix changed: %s made up %s of %s; usually %s. It has %s, and the rest %s. %s"
        .formatted(
            nameOf(segment),
            percent(mix.share()),
            measure.per(),
            percent(mix.usualShare()),
            amount(digits(mix.rate(), 3)),
            number(digits(mix.rateOfRest(), 3)),
            shareOfChange(share));
  }

  String ofWhole(List<String> dimensions) {
    String figures = "the whole had " + comparison(whole);
    return dimensions.isEmpty()
        ? "No dimension tells the rows apart, and " + figures
        : "Everything moved alike: "
            + figures
            + " No segment of "
            + String.join(", ", dimensions)
            + " stands out.";
  }

  String ofUndefinedRatio() {
    return "There is no ratio to compare, because %s adds up to 0 in the %s."
        .formatted(measure.per(), whole.per() == 0 ? "input" : "baseline");
  }

  String ofRest(Totals rest) {
    return " The rest moved too, and had " + comparison(rest);
  }

  private String nameOf(List<Cause.Condition> segment) {
    return segment.stream().map(phrases).collect(joining(" and "));
  }

  private String comparison(Totals totals) {
    double actual = totals.actual(measure);
    double usual = estimate(totals);
    String shown = amount(measure.isRatio() ? digits(actual, digitsToTellApart(totals)) : actual);
    return Double.isNaN(usual)
        ? shown + "."
        : shown + "; usually " + (usual == 0 ? "" : "about ") + number(usual) + ".";
  }

  private double estimate(Totals totals) {
    return digits(totals.expected(measure), digitsToTellApart(totals));
  }

  /** The significant digits to show: three, or enough for the first two digits of the change. */
  private int digitsToTellApart(Totals totals) {
    double times = Math.abs(totals.expected(measure) / totals.change(measure));
    return times > 10 && Double.isFinite(times) ? (int) Math.log10(times) + 3 : 3;
  }

  private String shareOfChange(double share) {
    String change = whole.change(measure) < 0 ? "fall" : "rise";
    if (share < 0) {
      return "That goes against the overall "
          + change
          + ", and is "
          + percent(-share)
          + " of its size.";
    }
    return "That is " + percent(share) + " of the " + change + ".";
  }

  private String amount(double amount) {
    if (measure.isRatio()) {
      return number(amount)
          + " "
          + requireNonNullElse(measure.value(), "rows")
          + " per unit of "
          + measure.per();
    }
    if (measure.value() == null) {
      return number(amount) + (amount == 1 ? " row" : " rows");
    }
    return "a total " + measure.value() + " of " + number(amount);
  }

  private static String percent(double share) {
    return number(share >= 0.1 ? Math.rint(100 * share) : digits(100 * share, 2)) + "%";
  }

  private static double digits(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  private static String number(double value) {
    return Math.abs(value) >= 1000 && Math.abs(value) < 1e15
        ? String.format(Locale.ROOT, "%,.0f", value)
        : Wording.number(value);
  }
}
