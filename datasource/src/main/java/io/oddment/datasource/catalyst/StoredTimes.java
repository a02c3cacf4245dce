package io.oddment.datasource.catalyst;

import io.oddment.datasource.log.Range;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampType;

/**
 * The log has the range of the times that a writer was given, and Parquet may hold slightly other
 * ones. So a range of times is widened before it decides anything.
 */
final class StoredTimes {
  /**
   * Under the rebase mode LEGACY, Spark moves earlier times that its old calendar does not have.
   */
  private static final long DAY_OF_1900 = LocalDate.of(1900, 1, 1).toEpochDay();

  private StoredTimes() {}

  /** A range that holds whatever was stored. That of another type comes back as it is. */
  static Range widen(Range logged, DataType type) {
    boolean isDate = type instanceof DateType;
    if (!(isDate || type instanceof TimestampType)
        || !(logged.min() instanceof Long min && logged.max() instanceof Long max)) {
      return logged;
    }
    long safeFrom = isDate ? DAY_OF_1900 : TimeUnit.DAYS.toMicros(DAY_OF_1900);
    if (min < safeFrom) {
      return new Range(Long.MIN_VALUE, Math.max(max, safeFrom), logged.hasNulls());
    }
    // Files of Oddment 0.2.0 may be cut to milliseconds, under TIMESTAMP_MILLIS.
    return isDate ? logged : new Range(min - Math.floorMod(min, 1000L), max, logged.hasNulls());
  }
}
