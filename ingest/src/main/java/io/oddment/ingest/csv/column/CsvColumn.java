package io.oddment.ingest.csv.column;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.fields.LineFeeds;
import io.oddment.ingest.text.EpochTime;
import io.oddment.ingest.text.Footnotes;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.OptionalLong;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column's type, and how its text becomes values.
 *
 * @param unit what the header gives as its unit, or empty
 */
public record CsvColumn(String name, Kind kind, DataType type, Spelling spelling, String unit)
    implements Serializable {
  /** The result of {@link #parse} for text that is not of the column's type. */
  public static final Object MISFIT = new Object();

  private static final double LARGEST_EXACT = 0x1p53;

  /** The types that a column may have. */
  public enum Kind {
    STRING,
    BIGINT,
    DOUBLE,
    DECIMAL,
    BOOLEAN,
    DATE,
    TIMESTAMP;

    public Cell cell() {
      return switch (this) {
        case STRING -> Cell.TEXT;
        case BIGINT, DOUBLE, DECIMAL -> Cell.NUMBER;
        case BOOLEAN -> Cell.FLAG;
        case DATE, TIMESTAMP -> Cell.TIME;
      };
    }
  }

  /** Digits that start with a zero are a code, and the zero is part of it. */
  public static boolean hasLeadingZero(String text) {
    return text.length() > 1 && text.charAt(0) == '0' && text.chars().allMatch(Character::isDigit);
  }

  /** Spark's internal value, null for a missing one, or {@link #MISFIT}. */
  public @Nullable Object parse(String text, MissingMarkers missing) {
    Object value;
    if (spelling instanceof Spelling.Numbers numbers) {
      double number = numbers.parse(text);
      if (missing.marks(number)) {
        return null;
      }
      if (Double.isNaN(number)) {
        return parseNonNumber(text, numbers, missing);
      }
      value = toNumber(text, number, numbers);
    } else if (spelling instanceof Spelling.Times times) {
      value = times.sinceEpoch() ? parseCount(text, times, missing) : parseTime(text, times);
    } else if (kind == Kind.BOOLEAN) {
      value = Cell.parseBoolean(text);
    } else {
      boolean absent =
          missing.marksText(text)
              && !(spelling instanceof Spelling.Words words
                  && words.keepsNa()
                  && text.equalsIgnoreCase("NA"));
      value = absent || text.indexOf(LineFeeds.INVALID) >= 0 ? null : UTF8String.fromString(text);
    }
    if (value == null) {
      return missing.marks(text) ? null : MISFIT;
    }
    return value;
  }

  private @Nullable Object parseNonNumber(
      String text, Spelling.Numbers numbers, MissingMarkers missing) {
    if (missing.marks(text)) {
      return null;
    }
    String bare = numbers.declared() ? Footnotes.without(text) : text;
    return bare.equals(text) ? MISFIT : parse(bare, missing);
  }

  private @Nullable Object toNumber(String text, double number, Spelling.Numbers numbers) {
    if (kind == Kind.DOUBLE) {
      return number;
    }
    if (!numbers.declared() && hasLeadingZero(text)) {
      return null;
    }
    if (kind == Kind.BIGINT && Math.abs(number) < LARGEST_EXACT) {
      return number == Math.rint(number) ? (Object) (long) number : null;
    }
    String plain = requireNonNull(numbers.toPlain(text));
    try {
      return type instanceof DecimalType digits
          ? toDecimal(new BigDecimal(plain), digits)
          : Long.valueOf(plain);
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  /** Null if a digit would be lost. */
  private static @Nullable Decimal toDecimal(BigDecimal written, DecimalType digits) {
    BigDecimal exact = written.stripTrailingZeros();
    boolean fits =
        exact.signum() == 0
            || (exact.scale() <= digits.scale()
                && (long) exact.precision() - exact.scale() <= digits.precision() - digits.scale());
    return fits ? Decimal.apply(exact, digits.precision(), digits.scale()) : null;
  }

  private @Nullable Object parseTime(String text, Spelling.Times times) {
    TimeText time = TimeText.scanKnown(text);
    LocalDate date = time == null ? null : time.date(times.order());
    if (time == null
        || date == null
        || (kind == Kind.DATE && time.hasTime())
        || (times.zone() == null && time.hasOffset())) {
      return null;
    }
    return kind == Kind.DATE
        ? (Object) (int) date.toEpochDay()
        : (Object) time.micros(date, requireNonNullElse(times.zone(), ZoneOffset.UTC));
  }

  private @Nullable Object parseCount(String text, Spelling.Times times, MissingMarkers missing) {
    if (missing.marks(text)) {
      return null;
    }
    OptionalLong micros = EpochTime.micros(text);
    if (micros.isPresent()) {
      return micros.getAsLong();
    }
    return TimeText.scan(text) == null ? null : parseTime(text, times);
  }
}
