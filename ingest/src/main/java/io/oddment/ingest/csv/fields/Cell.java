package io.oddment.ingest.csv.fields;

import io.oddment.ingest.text.Amount;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.ShortTimes;
import io.oddment.ingest.text.TimeText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a field holds, as far as finding the table goes. */
public enum Cell {
  MISSING,
  TEXT,
  NUMBER,
  /** A date, a month or a time of day. */
  TIME,
  FLAG;

  private static final Pattern CLOCK =
      Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[ap]m)?");

  public static Cell of(String text, MissingMarkers missing) {
    if (missing.marks(text)) {
      return MISSING;
    }
    if (text.chars().noneMatch(Character::isDigit)) {
      return parseBoolean(text) == null ? TEXT : FLAG;
    }
    String figure = Amount.of(text).figure();
    if (!Double.isNaN(DecimalMark.POINT.parse(figure))) {
      return NUMBER;
    }
    if (TimeText.scan(text) != null
        || ShortTimes.month(text) != null
        || CLOCK.matcher(text).matches()) {
      return TIME;
    }
    return Double.isNaN(DecimalMark.COMMA.parse(figure)) ? TEXT : NUMBER;
  }

  public static @Nullable Boolean parseBoolean(String text) {
    if (text.equalsIgnoreCase("true")) {
      return Boolean.TRUE;
    }
    return text.equalsIgnoreCase("false") ? Boolean.FALSE : null;
  }

  public boolean isValue() {
    return this != MISSING && this != TEXT;
  }
}
