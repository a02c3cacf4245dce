package io.oddment.ingest.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Numbers that count from 1970. Their size tells the unit. */
public final class EpochTime {
  /** The results lie between the years 1700 and 2200. */
  private static final long EARLIEST = LocalDate.of(1700, 1, 1).toEpochDay() * 86_400;

  private static final long LATEST = LocalDate.of(2200, 1, 1).toEpochDay() * 86_400;

  /**
   * Within three years of 1970, a finer unit cannot be told from a coarser one that is centuries
   * away.
   */
  private static final long NEAREST = 100_000_000;

  private static final long MICROS = 1_000_000;
  private static final long NANOS = 1_000_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,19}(\\.\\d{1,30})?([eE][-+]?\\d{1,3})?");

  private EpochTime() {}

  /** Nothing if no unit gives a plausible time. */
  public static OptionalLong micros(long count) {
    long perSecond = unitsPerSecond(count);
    if (perSecond == 0) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        perSecond == NANOS ? Math.floorDiv(count, NANOS / MICROS) : count * (MICROS / perSecond));
  }

  /** Likewise, and nothing for text that is no number. A fraction is rounded to the microsecond. */
  public static OptionalLong micros(String text) {
    if (!isNumber(text)) {
      return OptionalLong.empty();
    }
    BigDecimal count = new BigDecimal(text);
    long perSecond =
        count.toBigInteger().bitLength() < Long.SIZE ? unitsPerSecond(count.longValue()) : 0;
    if (perSecond == 0) {
      return OptionalLong.empty();
    }
    RoundingMode rounding = perSecond == NANOS ? RoundingMode.FLOOR : RoundingMode.HALF_UP;
    return OptionalLong.of(
        count
            .multiply(BigDecimal.valueOf(MICROS))
            .divide(BigDecimal.valueOf(perSecond), 0, rounding)
            .longValue());
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** 0 if there is no such unit. */
  private static long unitsPerSecond(long count) {
    for (long perSecond = 1; perSecond <= NANOS; perSecond *= 1000) {
      long seconds = count / perSecond;
      if (seconds >= EARLIEST && seconds < LATEST) {
        return perSecond == 1 || Math.abs(seconds) >= NEAREST ? perSecond : 0;
      }
    }
    return 0;
  }
}
