package io.oddment.ingest.clean;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.EpochTime;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.ShortTimes;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads times from text and numbers, as microseconds. Spark's generated code calls it, so it must
 * be public.
 *
 * @param local whether the results are readings of the clock, without a time zone
 * @param format null to recognise the spelling
 */
public record RawTimes(MissingMarkers missing, ZoneId zone, boolean local, @Nullable String format)
    implements Serializable {
  /** The result for a missing time. */
  static final long NO_TIME = Long.MIN_VALUE;

  /**
   * Chronicles reach further back than instruments. Beyond these, a year is a slip or a
   * placeholder.
   */
  private static final int FIRST_YEAR = 1500;

  private static final int LAST_YEAR = 2199;

  /** As text, fewer digits are likelier a year or a time of day than seconds since 1970. */
  private static final double LEAST_SECONDS = 1e8;

  /** Takes a packed {@link Finding}, as the next two do. */
  public long ofText(UTF8String raw, int found) {
    String text = raw.toString().strip();
    Finding finding = Finding.unpack(found);
    TimeText time = TimeText.scan(text);
    if (time == null && EpochTime.isNumber(text) && !isMissing(text, missing)) {
      return finding.compact() || Math.abs(Double.parseDouble(text)) >= LEAST_SECONDS
          ? ofDigits(text, finding)
          : unread(raw);
    }
    time = time == null ? ShortTimes.month(text) : time;
    if (time == null) {
      return unread(raw);
    }
    if (finding.order() == null && DateEvidence.needsOrder(time)) {
      throw new QueryException(
          "clean_series cannot tell whether the day or the month"
              + (time.hasShortYear() ? " or the year" : "")
              + " comes first in "
              + Values.show(text)
              + (finding.contradictory() ? ", since the column has dates in both orders" : "")
              + ". Set date_order => 'dmy'"
              + (time.hasShortYear() ? ", 'mdy' or 'ymd'." : " or 'mdy'."));
    }
    LocalDate date = time.date(requireNonNullElse(finding.order(), DateOrder.DMY));
    if (date == null) {
      return unread(raw);
    }
    if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
      return centuriesAway(text);
    }
    return time.hasOffset() ? ofInstant(time.micros(date, zone), text) : time.micros(date, clock());
  }

  public long ofNumber(long number, int found) {
    Finding finding = Finding.unpack(found);
    OptionalLong micros = finding.compact() ? OptionalLong.empty() : EpochTime.micros(number);
    return micros.isPresent() ? micros.getAsLong() : ofDigits(Long.toString(number), finding);
  }

  /** Takes a number as text, since a binary fraction would turn 8.2 seconds into 8.199999. */
  public long ofFraction(UTF8String number, int found) {
    String text = number.toString();
    return Double.isFinite(Double.parseDouble(text))
        ? ofDigits(text, Finding.unpack(found))
        : NO_TIME;
  }

  private long ofDigits(String text, Finding finding) {
    TimeText time = finding.compact() ? ShortTimes.compact(digitsOf(text)) : null;
    if (time != null) {
      return time.micros(requireNonNull(time.date(DateOrder.YMD)), clock());
    }
    if (finding.compact()) {
      return isMissing(text, missing) ? NO_TIME : unread(UTF8String.fromString(text));
    }
    OptionalLong micros = EpochTime.micros(text);
    return micros.isPresent() ? ofInstant(micros.getAsLong(), text) : centuriesAway(text);
  }

  /** The zone that turns readings of the clock into results, and back. */
  ZoneId clock() {
    return local ? ZoneOffset.UTC : zone;
  }

  private long ofInstant(long micros, String text) {
    if (!local) {
      return micros;
    }
    ZonedDateTime time = Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atZone(zone);
    if (zone.getRules().getValidOffsets(time.toLocalDateTime()).size() > 1) {
      throw new QueryException(
          "clean_series cannot keep "
              + Values.show(text)
              + " apart from the hour that is repeated when summer time ends."
              + " Set spark.sql.timestampType to TIMESTAMP_LTZ.");
    }
    return micros + TimeUnit.SECONDS.toMicros(time.getOffset().getTotalSeconds());
  }

  private long centuriesAway(String text) {
    if (isMissing(text, missing)) {
      return NO_TIME;
    }
    throw new QueryException(
        "clean_series cannot read the time "
            + Values.show(text)
            + ", which would lie centuries away. Set time_format,"
            + " list it in missing, or convert the column inside TABLE(SELECT ...).");
  }

  /** For text that is no time: {@link #NO_TIME} if it marks a missing one, and else an error. */
  public long unread(UTF8String raw) {
    String text = raw.toString().strip();
    if (isMissing(text, missing)) {
      return NO_TIME;
    }
    throw new QueryException(
        "clean_series cannot read the time "
            + Values.show(text)
            + (format == null ? "" : " as " + Values.show(format))
            + ". Set time_format or date_order, or list the text in missing.");
  }

  static boolean isMissing(String text, MissingMarkers missing) {
    return missing.marks(text)
        || (EpochTime.isNumber(text) && missing.marks(Double.parseDouble(text)));
  }

  /** A whole number without the fraction or exponent that a DOUBLE is written with. */
  static String digitsOf(String number) {
    return number.indexOf('.') < 0
        ? number
        : new BigDecimal(number).stripTrailingZeros().toPlainString();
  }
}
