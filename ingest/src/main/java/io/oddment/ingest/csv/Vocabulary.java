package io.oddment.ingest.csv;

import java.util.regex.Pattern;

/** The words that tell a row of names from the rows around it. None is a maker's. */
final class Vocabulary {
  private static final String SYMBOL =
      "(?:[kMGhdcmµμun]?(?:m|g|s|l|L|A|V|W|Wh|VA|J|Pa|N|S|Hz|B|bar|mol|Ohm|Ω)|[CFKh%‰°º$€£]|°[CF]|º[CF]|(?i:deg(?:rees?)?["
          + " _]?(?:[cfkt]|north|east|true|celsius)?|celsius|fahrenheit|kelvin|percent|pct"
          + "|volts?|amps?|watts?|(?:milli|centi|kilo)?met(?:er|re)s?|feet|ft|inch(?:es)?|in|mi|nmi|mph|kph|kts?|knots"
          + "|cfs|psi|mb|mmhg|inhg|pp[mbt]|psu|ntu|fnu|lux|db|rpm|sec|seconds|minutes|hr|hours|days|yr|mo"
          + "|utc|gmt|usd|eur|gbp|units?|unitless))";

  private static final Pattern UNIT =
      Pattern.compile(
          "[\\[(][^\\[(]*[\\])]|(?i:[ymdhs]{1,4}(?:[-/:. T]{1,2}[ymdhs]{1,4}){1,5})|"
              + SYMBOL
              + "(?:\\^?-?[1-3]|[²³])?(?:[/*·. ]"
              + SYMBOL
              + "(?:\\^?-?[1-3]|[²³])?){0,4}");

  /** The width of a field, its type, or how a logger reduced its samples. */
  private static final Pattern FORMAT =
      Pattern.compile(
          "(?i)\\d{1,3}[sdn]|string|text|long|int(eger)?|double|float|real|numeric|boolean|datetime:\\S+|avg|smp|tot");

  /** Short enough, or spelled oddly enough, to be a unit that is not listed. */
  private static final Pattern POSSIBLE_UNIT =
      Pattern.compile(
          "[^\\d\\s]{0,3}|\\S{1,8}[/^²³°]\\S{0,8}|(?i:date|time|number|count|deg.*|[ymdhs/:. -]+)");

  private static final Pattern TIME =
      Pattern.compile(
          "(?iu)time|date|datum|zeit|fecha|hora|heure|tijd|日期|时间|日時|\\b(ts|day|week|month|year|tag|jahr|data|yyyy\\w*)\\b");

  private static final String TOTALS = "(grand )?(totals?|sum|summe|gesamt|totale|totaal|合计|总计|合計)";
  private static final Pattern TOTAL = Pattern.compile("(?iu)" + TOTALS + ":?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)("
              + TOTALS
              + "|summary|count|average|avg|mean|median|mittel\\w*|(min|max)(imum)?|std|sd)\\b\\D*");
  private static final Pattern RULE = Pattern.compile(":?[-–—=_+]+:?");

  private Vocabulary() {}

  static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  static boolean isFormat(String text) {
    return FORMAT.matcher(text).matches();
  }

  static boolean mayBeUnit(String text) {
    return isUnit(text) || isFormat(text) || POSSIBLE_UNIT.matcher(text).matches();
  }

  static boolean namesTime(String text) {
    return TIME.matcher(text).find();
  }

  static boolean isTotal(String text) {
    return TOTAL.matcher(text).matches();
  }

  static boolean isSummary(String text) {
    return SUMMARY.matcher(text).matches();
  }

  /** Dashes that underline a name, or stand for no unit. */
  static boolean isRule(String text) {
    return RULE.matcher(text).matches();
  }

  /** As in "Latitude:". */
  static boolean isLabel(String text) {
    return text.endsWith(":") || text.endsWith("=");
  }
}
