package io.oddment.functions.monitor;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Memory;
import io.oddment.functions.profile.Cells;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.time.LocalDateTime;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of time that a call covers.
 *
 * @param since the first period that the input covers, or {@link #ALWAYS}
 * @param until null for the end of the last period with rows, or now if that is sooner
 * @param firstFault the earliest period that a person has called a fault, or {@link Long#MAX_VALUE}
 */
public record Due(Period period, long since, @Nullable LocalDateTime until, long firstFault)
    implements Serializable {
  static final long ALWAYS = Cells.LATE;

  public static final Parameter<LocalDateTime> SINCE =
      Parameter.of(
              "since",
              "the start of the first period that the input covers; earlier rows are only counted,"
                  + " as late_rows",
              "a date or a timestamp",
              Values::time)
          .orComputed("the first period with rows, or that after the history if it is sooner");
  static final Parameter<LocalDateTime> UNTIL =
      Parameter.of(
              "until",
              "the time before which all rows should have arrived; rows at or after it are left"
                  + " out",
              "a date or a timestamp",
              Values::time)
          .orComputed("the end of the last period with rows, or now if that is sooner");

  static Due of(Call call, Period period, long firstFault) {
    LocalDateTime since = call.find(SINCE).orElse(null);
    LocalDateTime until = call.find(UNTIL).orElse(null);
    if (since == null) {
      return new Due(period, ALWAYS, until, firstFault);
    }
    LocalDateTime start = period.start(period.numberOf(since));
    if (!start.equals(since)) {
      throw call.error(
          "since must be the start of a period, but it is "
              + since
              + ". The "
              + Wording.label(period)
              + " that holds it starts at "
              + start
              + ".");
    } else if (until != null && !until.isAfter(since)) {
      throw call.error(
          "until must come after since, because it is exclusive. For one day, give the day after"
              + " it.");
    }
    return new Due(period, period.numberOf(since), until, firstFault);
  }

  boolean hasSince() {
    return since != ALWAYS;
  }

  /** The rows before {@code until}, and those without a time. */
  Dataset<Row> rowsOf(Dataset<Row> input, Column micros) {
    return until == null
        ? input
        : input.where(micros.lt(Period.microsOf(until)).or(micros.isNull()));
  }

  /** The first period of the history that can bear on the verdicts from another period on. */
  public long firstNeeded(long first, boolean isOfTable) {
    return Math.min(first, firstFault) - Memory.of(period, isOfTable).horizon();
  }
}
