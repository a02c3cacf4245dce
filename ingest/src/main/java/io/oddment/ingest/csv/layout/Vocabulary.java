package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.text.Footnotes;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.ShortTimes;
import io.oddment.ingest.text.TimeText;
import java.util.regex.Pattern;

/** The words that tell a row of names from the rows around it. None is a maker's. */
public final class Vocabulary {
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

  /** The number of a ticket or an order. */
  private static final Pattern NUMBERED = Pattern.compile("#[\\p{L}_-]{0,12}\\d[\\p{L}\\d_-]*");

  /**
   * Verbs and pronouns that make a clause. Those that are also abbreviations or months are left
   * out.
   */
  private static final String CLAUSE_WORDS =
      "is|are|was|were|been|has|have|should|must|will|not|this|these|that|which|you|please"
          + "|sind|wird|werden|wurde|wurden|nicht|diese|bitte|sont|ont|ces|están|fueron|zijn|wordt|worden|niet|sono|são";

  private static final Pattern CLAUSE = Pattern.compile("\\p{L} (" + CLAUSE_WORDS + ") \\S");
  private static final Pattern GRAMMAR =
      Pattern.compile(CLAUSE_WORDS + "|the|of|and|for|with|by|und|von|für|les");

  /** Four words and a full stop. A short last word, or a point before it, is an abbreviation. */
  private static final Pattern SENTENCE =
      Pattern.compile("[#%/ ]*+(?:[^ ]*[^ .] ){3,40}\\p{L}{4,}[.!]");

  /** What people write in place of a number. Most such words are participles. */
  private static final Pattern STATE =
      Pattern.compile(
          "(?i)un(known|available|defined|set|clear)|pending|ongoing|error|err|fault|faulty|broken|invalid|offline|off|trace|absent|void|tb[acd]|n\\.?d\\.?|x+|no|yes|ok|(no|not)"
              + " .*|\\p{L}+[^e]ed");

  private Vocabulary() {}

  /** As in "#1042", and unlike a date that was commented out. */
  static boolean isNumbered(String text) {
    return NUMBERED.matcher(text).matches()
        && TimeText.scan(text.substring(1)) == null
        && ShortTimes.month(text.substring(1)) == null;
  }

  static boolean holdsClause(String text) {
    return CLAUSE.matcher(text).find();
  }

  /** A word that joins others, and is no name by itself. */
  static boolean isGrammar(String word) {
    return GRAMMAR.matcher(word).matches();
  }

  static boolean endsSentence(String text) {
    return SENTENCE.matcher(text).matches();
  }

  static boolean isState(String text) {
    return STATE.matcher(text).matches();
  }

  /** A number with a footnote mark or a bound, as in "5200 p" and "&lt;0.5". */
  static boolean isQualifiedNumber(String text) {
    return Cell.of(Footnotes.without(text).replaceFirst("^[<>≤≥~]=? ?", ""), MissingMarkers.USUAL)
        != Cell.TEXT;
  }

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

  public static boolean isTotal(String text) {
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
