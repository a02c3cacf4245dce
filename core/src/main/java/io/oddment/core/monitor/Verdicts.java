package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import io.oddment.core.stats.Ranks;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns an outlook and a value into a finding, with its reason. */
record Verdicts(MonitorSettings settings, long period, Budget budget) {
  private static final int LONGEST_DETAIL = 80;

  /** The usual range leaves out one period in twenty on each side. */
  private static final double USUALLY = 0.95;

  /**
   * Takes the value as it was measured.
   *
   * @param widening what the routine errors are multiplied by, for a period with few rows
   */
  Finding of(
      @Nullable String column,
      Measures.Key key,
      double value,
      Track.Outlook outlook,
      double floor,
      double widening) {
    Metric.Scale scale = key.metric().scale;
    double stretch = budget.stretch(outlook.errors().count()) * widening;
    // Each side has few errors, so its reach is at least half of the other side's, except for
    // rates.
    double below =
        Math.max(
            floor,
            scale.isRate()
                ? fallOfRate(outlook, stretch)
                : stretch * Math.max(outlook.below(), outlook.above() / 2));
    double above =
        Math.max(
            floor, stretch * Math.max(outlook.above(), scale.isRate() ? 0 : outlook.below() / 2));
    double low = outlook.low();
    double high = outlook.high();
    double scaled = toScale(scale, value);
    double score = Math.max(Scores.ratio(low - scaled, below), Scores.ratio(scaled - high, above));
    double expected = fromScale(scale, outlook.expected());
    String reason = flags(score, value, expected) ? explain(column, key, value, outlook) : null;
    return new Finding(
        column,
        key.metric(),
        key.detail(),
        value,
        score,
        reason,
        expected,
        fromScale(scale, low - settings.bar() * below),
        fromScale(scale, high + settings.bar() * above));
  }

  /**
   * A rate falls by factors: if it routinely halves, twice as far is a quarter, and not nothing. So
   * a category that has always been there is missed when it goes, unless under a point is left
   * anyway.
   */
  private static double fallOfRate(Track.Outlook outlook, double stretch) {
    double rate = outlook.low();
    double left = rate > outlook.below() ? rate * Math.pow(1 - outlook.below() / rate, stretch) : 0;
    return left > Floors.POINTS_FROM_NOTHING ? rate - left : stretch * outlook.below();
  }

  /** No rows count as half a row, whose logarithm exists. */
  static double toScale(Metric.Scale scale, double value) {
    return scale.isLogarithmic() ? Math.log(value == 0 ? 0.5 : value) : Scores.squarable(value);
  }

  boolean flags(double score, double value, double expected) {
    return score > settings.bar()
        && Tolerance.ofPercent(settings.minChangePercent(), expected).separates(value, expected);
  }

  /** Such as "customer is NULL in 52% of rows; usually 3% to 8%.". */
  String explain(@Nullable String column, Measures.Key key, double value, Track.Outlook outlook) {
    Metric metric = key.metric();
    String detail =
        metric == Metric.CASE_SHARE
            ? key.detail()
            : Wording.quoted(Objects.toString(key.detail(), ""), LONGEST_DETAIL);
    String phrase =
        column == null && metric == Metric.DUPLICATE_RATE
            ? "repeats %s of its distinct rows"
            : metric.phrase;
    double low =
        fromScale(metric.scale, outlook.expected() + outlook.errors().quantile(1 - USUALLY));
    double high = fromScale(metric.scale, outlook.expected() + outlook.errors().quantile(USUALLY));
    String usual =
        metric.scale.isRate()
            ? Wording.range(100 * low, 100 * high, 0.1).replace(" to", "% to") + "%"
            : Wording.range(
                low,
                high,
                metric.scale == Metric.Scale.COUNT || metric.scale == Metric.Scale.VARIETY
                    ? 1
                    : Math.abs(high) / 1000);
    String found =
        metric.scale.isRate()
            ? Wording.estimateBeside(100 * value, 100 * fromScale(metric.scale, outlook.expected()))
                + "%"
            : Wording.numberBeside(value, fromScale(metric.scale, outlook.expected()));
    return (column == null ? "The " + Wording.label(settings.period()) : column)
        + " "
        + String.format(Locale.ROOT, phrase, found, detail)
        + "; usually "
        + usual
        + (outlook.cyclic() ? " " + settings.period().nameOfPlace(period) : "")
        + ".";
  }

  static double fromScale(Metric.Scale scale, double scaled) {
    if (scale.isRate()) {
      return Ranks.middle(scaled, 0, 1);
    }
    return scale.isLogarithmic() ? Math.exp(scaled) : scaled;
  }
}
