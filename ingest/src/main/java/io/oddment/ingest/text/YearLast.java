package io.oddment.ingest.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times whose clock comes before the year, as C's ctime and the date command print them. */
final class YearLast {
  private static final String CLOCK =
      "(?<clock>\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[AaPp][Mm])?)";
  private static final String ZONE = "(?:(?:UTC|GMT)?[+-]\\d\\d:?\\d\\d|UTC|GMT|Z)";

  /** Such as "Mon Jan 5 08:00:07 UTC 2026" and "Mon Jan 5 08:00:07 2026 +0100". */
  private static final Pattern CLOCK_INSIDE =
      Pattern.compile(
          "(?<date>[^:]+?),? +"
              + CLOCK
              + "(?<zone> ?"
              + ZONE
              + ")?,? +(?<year>\\d{4})(?<late> "
              + ZONE
              + ")?");

  /** Such as "08:00:07 05/01/2026". */
  private static final Pattern CLOCK_FIRST =
      Pattern.compile(CLOCK + "(?<zone> ?" + ZONE + ")?,? +(?<date>[^:]+)");

  private YearLast() {}

  /** The same time with the whole date before the clock, or null if the text is no such time. */
  static @Nullable String reorder(String text) {
    if (text.indexOf(':') < 0) {
      return null;
    }
    Matcher inside = CLOCK_INSIDE.matcher(text);
    if (inside.matches()) {
      return inside.replaceFirst("${date} ${year} ${clock}${zone}${late}");
    }
    Matcher first = CLOCK_FIRST.matcher(text);
    return first.matches() ? first.replaceFirst("${date} ${clock}${zone}") : null;
  }
}
