package io.oddment.ingest.clean;

import static java.util.Objects.requireNonNullElse;

import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Joins the columns of a time into one text: a date and a time of day, or a year, a month, a day
 * and so on. Spark's generated code calls it, so it must be public.
 */
public record TimeParts(MissingMarkers missing) implements Serializable {
  /** Year, month, day, hour, minute and second. */
  static final int MOST = 6;

  static final String SEPARATOR = "\u001f";

  private static final Pattern WHOLE = Pattern.compile("(\\d+)\\.0+");
  private static final Pattern YEAR = Pattern.compile("\\d{1,2}|\\d{4}");
  private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00)?$");

  /**
   * HHmm, or HHmmss. A number has lost its leading zero, which is safe to restore only on the hour.
   */
  private static final Pattern COMPACT = Pattern.compile("(\\d\\d|\\d(?=00$))(\\d\\d)(\\d\\d)?");

  /** Empty if a part is missing. Parts that make no time are left for the reader to quote. */
  public UTF8String join(UTF8String separated) {
    List<String> parts = new ArrayList<>();
    for (String written : separated.toString().split(SEPARATOR, -1)) {
      String part = written.strip();
      // A sentinel such as 0 or 99 among the values says nothing about an hour or a year.
      if (missing.marks(part) && !part.matches("\\d{1,2}")) {
        return UTF8String.EMPTY_UTF8;
      }
      Matcher whole = WHOLE.matcher(part);
      parts.add(whole.matches() ? whole.group(1) : part);
    }
    boolean hasYear = YEAR.matcher(parts.get(0)).matches();
    int ofDate = hasYear ? Math.min(3, parts.size()) : 1;
    String date = hasYear ? dateOf(parts) : MIDNIGHT.matcher(parts.get(0)).replaceFirst("");
    List<String> clock = parts.subList(ofDate, parts.size());
    return UTF8String.fromString(clock.isEmpty() ? date : date + " " + clockOf(clock));
  }

  private static String dateOf(List<String> parts) {
    String year = parts.get(0);
    return (year.length() == 4 ? year : TimeText.fullYear(Integer.parseInt(year)))
        + "-"
        + parts.get(1)
        + "-"
        + (parts.size() > 2 ? parts.get(2) : "1");
  }

  private static String clockOf(List<String> parts) {
    if (parts.size() > 1) {
      return String.join(parts.get(0).contains(":") ? " " : ":", parts);
    }
    String time = parts.get(0);
    Matcher compact = COMPACT.matcher(time);
    if (compact.matches()) {
      return compact.group(1)
          + ":"
          + compact.group(2)
          + ":"
          + requireNonNullElse(compact.group(3), "00");
    }
    return time.matches("\\d\\d?") ? time + ":00" : time;
  }
}
