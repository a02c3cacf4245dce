package io.oddment.core.profile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Wording;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of one metric.
 *
 * @param column null for a metric of the table
 * @param detail its category, pattern or type, or the name of a metric of the user's own
 */
public record Measurement(
    @Nullable String column, Metric metric, @Nullable String detail, double value)
    implements Serializable {
  private static final int LONGEST_DETAIL = 80;

  /** The output's {@code metric}. */
  public String label() {
    return metric == Metric.CUSTOM ? requireNonNull(detail) : metric.label();
  }

  /** The output's {@code metric_detail}. */
  public @Nullable String shownDetail() {
    return metric == Metric.CUSTOM ? null : detail;
  }

  /**
   * A phrase such as "customer is NULL in 52% of rows".
   *
   * @param table what to call the table
   * @param other the value is shown in enough digits to tell it from this one
   * @param sample how many values the metric was computed from
   */
  public String describe(String table, double other, long sample) {
    String number = show(value, other);
    String subject = requireNonNullElse(column, table);
    if (metric == Metric.MEAN && sample == 1) {
      return subject + " is " + number;
    }
    String quoted = Wording.quoted(Objects.toString(detail, ""), LONGEST_DETAIL);
    String phrase = metric.phrase(number, quoted.substring(1, quoted.length() - 1));
    return subject + " " + (value == 1 ? phrase.replace(" 1 rows", " 1 row") : phrase);
  }

  /** Another value of the metric, in enough digits to tell it from this one. */
  public String show(double other) {
    return show(other, value);
  }

  private String show(double shown, double beside) {
    return metric.traits().scale().isShare()
        ? Wording.estimateBeside(100 * shown, 100 * beside) + "%"
        : Wording.numberBeside(shown, beside);
  }

  /**
   * A range such as "3% to 8%", in enough digits that rounding does not bring this measurement's
   * value inside it.
   */
  public String range(double low, double high) {
    double gap = Math.max(low - value, value - high);
    double finest = gap > 0 ? gap / 2 : Double.POSITIVE_INFINITY;
    if (metric.traits().scale().isShare()) {
      return Wording.range(100 * low, 100 * high, 0.1, 100 * finest).replace(" to", "% to") + "%";
    }
    boolean isCount =
        metric == Metric.ROW_COUNT || metric == Metric.DISTINCT_COUNT || metric == Metric.LATE_ROWS;
    return isCount
        ? Wording.range(Math.max(0, low), high, 1, Math.max(1, finest))
        : Wording.range(low, high, Math.abs(high) / 1000, finest);
  }
}
