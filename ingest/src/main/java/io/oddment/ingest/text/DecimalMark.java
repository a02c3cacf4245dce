package io.oddment.ingest.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The character before a number's fraction. The other of the two may group thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

  private final char mark;
  private final Pattern grouping;
  private final Pattern number;

  DecimalMark(char mark, char group) {
    this.mark = mark;
    String groups = "[" + group + " '’]";
    this.grouping = Pattern.compile(groups);
    // Groups are of three digits, or of two before the last as in India.
    String whole =
        "(?:\\d+|[1-9]\\d{0,2}(?:"
            + groups
            + "\\d{3})+|[1-9]\\d?(?:,\\d{2})+"
            + (group == ',' ? "," : "(?!)")
            + "\\d{3})";
    this.number =
        Pattern.compile(
            "[+-]?(?:" + whole + "(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][+-]?\\d+)?");
  }

  /** The value of a trimmed text, or NaN if it is no number under this mark. */
  public double parse(String text) {
    double quick = parsePlain(text);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    String plain = toPlain(text);
    return plain == null ? Double.NaN : Double.parseDouble(plain);
  }

  /** The number as Java spells it, or null. It takes (5), 5- and typographic signs and digits. */
  public @Nullable String toPlain(String text) {
    String signed =
        Normalizer.normalize(text, Normalizer.Form.NFKD).equals(text)
                || text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)
            ? text
            : Normalizer.normalize(text, Normalizer.Form.NFKC);
    signed = signed.replace('\u2212', '-');
    if (signed.startsWith("(") && signed.endsWith(")")) {
      signed = "-" + signed.substring(1, signed.length() - 1);
    } else if (signed.endsWith("-")) {
      signed = "-" + signed.substring(0, signed.length() - 1);
    }
    if (number.matcher(signed).matches()) {
      return grouping.matcher(signed).replaceAll("").replace(mark, '.');
    }
    return switch (signed.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> "Infinity";
      case "-inf", "-infinity" -> "-Infinity";
      default -> null;
    };
  }

  /** Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded. */
  private double parsePlain(String text) {
    boolean negative = text.startsWith("-");
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = digits * 10 + c - '0';
        count++;
      } else if (c == mark && beforeMark < 0) {
        beforeMark = count;
      } else {
        return Double.NaN;
      }
    }
    double value =
        count == 0 ? Double.NaN : digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
    return negative ? -value : value;
  }
}
