package io.oddment.ingest.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number's text, parted from its currency or percent sign.
 *
 * @param sign empty if there is none
 */
public record Amount(String figure, String sign) {
  /** Letters tell dollars apart, as in US$ and R$. */
  private static final String CURRENCY = "[A-Z]{0,2}\\$|\\p{Sc}";

  private static final String SPACE = "[ \u00a0\u202f]*+";
  private static final Pattern BEFORE =
      Pattern.compile("([-+−(]?)" + SPACE + "(" + CURRENCY + ")" + SPACE + "(.+)");
  private static final Pattern AFTER =
      Pattern.compile("(.*[\\d.,])" + SPACE + "(" + CURRENCY + "|%)(\\)?)");

  /** No number with its sign and marks is longer. */
  private static final int LONGEST = 64;

  /** Takes any text. Whether the figure is a number is for {@link DecimalMark} to say. */
  public static Amount of(String text) {
    if (text.length() > LONGEST
        || text.chars()
            .noneMatch(c -> c == '%' || Character.getType(c) == Character.CURRENCY_SYMBOL)) {
      return new Amount(text, "");
    }
    Matcher parts = BEFORE.matcher(text);
    if (!parts.matches()) {
      parts = AFTER.matcher(text);
    }
    return parts.matches()
        ? new Amount(parts.group(1) + parts.group(3), parts.group(2))
        : new Amount(text, "");
  }
}
