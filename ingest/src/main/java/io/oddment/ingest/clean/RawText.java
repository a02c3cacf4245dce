package io.oddment.ingest.clean;

import static java.util.Objects.requireNonNullElse;

import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads times and values from text. Spark's generated code calls it, so it must be public.
 *
 * @param format null to recognise the spelling
 */
public record RawText(MissingMarkers missing, ZoneId zone, @Nullable String format)
    implements Serializable {
  /** A result of {@link #micros} for a missing time. */
  static final long NO_TIME = Long.MIN_VALUE;

  /**
   * {@link #micros} takes a given order as its index here, plus a number that no evidence reaches.
   */
  static final List<DateOrder> ORDERS = List.of(DateOrder.values());

  static final int GIVEN = 8;

  /** Takes the evidence of all the rows, or a given order. */
  public long micros(UTF8String raw, int evidence) {
    String text = raw.toString().strip();
    TimeText time = TimeText.scan(text);
    if (time == null) {
      return unread(raw);
    }
    DateOrder order =
        evidence >= GIVEN
            ? ORDERS.get(evidence - GIVEN)
            : DateEvidence.order(evidence).orElse(null);
    if (order == null && DateEvidence.needsOrder(time)) {
      throw new QueryException(
          "clean_series cannot tell whether the day or the month comes first in "
              + Values.show(text)
              + (DateEvidence.isContradictory(evidence)
                  ? ", since the column has dates in both orders"
                  : "")
              + ". Set date_order => 'dmy' or 'mdy'.");
    }
    LocalDate date = time.date(requireNonNullElse(order, DateOrder.DMY));
    return date == null ? unread(raw) : time.micros(date, zone);
  }

  /** For text that is no time: {@link #NO_TIME} if it marks a missing one, and else an error. */
  public long unread(UTF8String raw) {
    String text = raw.toString().strip();
    if (missing.marks(text)) {
      return NO_TIME;
    }
    throw new QueryException(
        "clean_series cannot read the time "
            + Values.show(text)
            + (format == null ? "" : " as " + Values.show(format))
            + ". Set time_format or date_order, or list the text in missing.");
  }

  /** NaN for a missing value. A comma is a decimal mark only where it cannot group thousands. */
  public double number(UTF8String raw) {
    String text = raw.toString().strip();
    double point = DecimalMark.POINT.parse(text);
    double comma = text.contains(",") ? DecimalMark.COMMA.parse(text) : Double.NaN;
    if (Double.isNaN(point) == Double.isNaN(comma) && !missing.marks(text)) {
      throw new QueryException(
          "clean_series cannot read the value "
              + Values.show(text)
              + " as "
              + (Double.isNaN(point) ? "a" : "one certain")
              + " number. List it in missing, or convert the column inside TABLE(SELECT ...).");
    }
    return Double.isNaN(point) ? comma : point;
  }
}
