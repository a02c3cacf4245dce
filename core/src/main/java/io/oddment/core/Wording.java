package io.oddment.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Numbers and phrases for the sentence that explains a flag. */
public final class Wording {
  private static final int USUAL_DIGITS = 6;
  private static final int MOST_DIGITS = 17;

  private Wording() {}

  /** How an enum constant is spelt in SQL and JSON. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Text in quotes, cut short between two characters if it has more than {@code longest}. */
  public static String quoted(String text, int longest) {
    return text.codePointCount(0, text.length()) > longest
        ? "'" + text.substring(0, text.offsetByCodePoints(0, longest)) + "...'"
        : "'" + text + "'";
  }

  /** A number without trailing zeros, in six digits or as many as its whole part needs. */
  public static String number(double value) {
    return number(value, usualDigits(value));
  }

  /** A number in as many digits as it takes to tell it from another. */
  public static String numberBeside(double value, double other) {
    return numberBeside(value, other, usualDigits(value));
  }

  /**
   * Like {@link #numberBeside}, but starting from three digits, which are enough for an estimate.
   */
  public static String estimateBeside(double value, double other) {
    return numberBeside(value, other, 3);
  }

  private static String numberBeside(double value, double other, int leastDigits) {
    int digits = leastDigits;
    // Numbers a tenth apart differ in their first three digits, and rounding them is slow.
    boolean isClose = value != other && !(Math.abs(value - other) > Math.abs(value) / 10);
    while (isClose && digits < MOST_DIGITS && number(value, digits).equals(number(other, digits))) {
      digits++;
    }
    return number(value, digits);
  }

  /**
   * A range such as "1,000 to 1,080". Both ends are rounded to the largest power of ten that is at
   * most a third of the width, or at most {@code resolution} if that is larger. Ends that round
   * alike give one number.
   */
  public static String range(double low, double high, double resolution) {
    return range(low, high, resolution, Double.POSITIVE_INFINITY);
  }

  /** Likewise, but the unit of rounding is at most {@code coarsest}. */
  public static String range(double low, double high, double resolution, double coarsest) {
    double unit = Math.min(Math.max((high - low) / 3, resolution * 1.001), coarsest * 1.001);
    if (!(unit > 0) || Math.max(-low, high) >= 1e15) {
      return low == high ? number(low) : number(low) + " to " + number(high);
    }
    int decimals = (int) -Math.floor(Math.log10(unit));
    String from = grouped(low, decimals);
    String to = grouped(high, decimals);
    return from.equals(to) ? from : from + " to " + to;
  }

  private static String grouped(double value, int decimals) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_DOWN).stripTrailingZeros();
    return rounded.scale() > MOST_DIGITS ? rounded.toString() : withCommas(rounded.toPlainString());
  }

  private static String withCommas(String number) {
    StringBuilder text = new StringBuilder(number);
    int point = number.contains(".") ? number.indexOf('.') : number.length();
    for (int place = point - 3; place > (number.startsWith("-") ? 1 : 0); place -= 3) {
      text.insert(place, ',');
    }
    return text.toString();
  }

  /** A length of time in the largest unit that divides it, such as "90 minutes". */
  public static String duration(Duration length) {
    long micros = TimeUnit.MICROSECONDS.convert(length);
    for (TimeUnit unit :
        List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES, TimeUnit.SECONDS)) {
      if (micros % unit.toMicros(1) == 0) {
        long count = micros / unit.toMicros(1);
        return count + " " + (count == 1 ? label(unit).replaceAll("s$", "") : label(unit));
      }
    }
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " seconds";
  }

  /** Such as "level is 31, above the upper limit of 27.6". */
  public static String beyondLimit(String column, double value, double limit) {
    return column
        + " is "
        + numberBeside(value, limit)
        + (value > limit ? ", above the upper limit of " : ", below the lower limit of ")
        + numberBeside(limit, value);
  }

  /** The reason for flagging an infinite value. */
  public static String infinite(String column, double value) {
    return column + " is " + value + ", beyond any finite limit.";
  }

  private static int usualDigits(double value) {
    double size = Math.abs(value);
    return size >= 1e6 && size < 1e15 ? (int) Math.log10(size) + 1 : USUAL_DIGITS;
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e15 ? plain(rounded) : rounded.toString();
  }

  private static String plain(BigDecimal number) {
    return number.scale() <= 0 ? number.toPlainString() : number.toString();
  }
}
