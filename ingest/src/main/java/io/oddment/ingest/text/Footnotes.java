package io.oddment.ingest.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The marks with which statistics qualify a number: provisional, estimated, see note 1. */
public final class Footnotes {
  private static final String SYMBOLS = "[*†‡§]{1,3}|[⁰¹²³⁴-⁹ᵃ-ᶻ]{1,2}[)⁾]?";
  private static final String BRACKETS =
      "\\((?:\\d\\d?|\\p{L})\\)|\\[(?:note )?(?:\\d\\d?|\\p{L})\\]";

  /**
   * The flags of statistical offices. Letters that scale a number or give its sign, as k, m, B, bn
   * and cr do, are none, since dropping them would change the value.
   */
  private static final String LETTERS = "[ \u00a0]+(?!bn|[cd]r|db)(?:[abcdefnprsuz]{1,3}|[AEFPR])";

  /** Without a space, a letter is more often a unit, as in 5d and 50p. */
  private static final String JOINED_LETTER = "[erER]";

  private static final Pattern MARKED =
      Pattern.compile(
          "(.*?[\\d%:.)\\p{Sc}])(?:[ \u00a0]*(?:"
              + SYMBOLS
              + "|"
              + BRACKETS
              + ")|"
              + LETTERS
              + "|"
              + JOINED_LETTER
              + "){1,2}");

  /** These are no ten with a footnote. */
  private static final Pattern POWER_OF_TEN = Pattern.compile("(.*[^\\d.,])?10[⁰¹²³⁴-⁹]+");

  /** No number with its marks is longer. */
  private static final int LONGEST = 64;

  private Footnotes() {}

  /** The text before the marks, or all of it. Whether that is a number is for the caller to say. */
  public static String without(String text) {
    if (text.length() > LONGEST) {
      return text;
    }
    Matcher marked = MARKED.matcher(text);
    return marked.matches() && !POWER_OF_TEN.matcher(text).matches() ? marked.group(1) : text;
  }
}
