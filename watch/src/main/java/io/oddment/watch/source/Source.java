package io.oddment.watch.source;

import io.oddment.core.calendar.Period;
import io.oddment.spark.function.Input;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A table that is open to be checked.
 *
 * @param time null for a snapshot
 */
public record Source(TableName name, Input table, Period period, @Nullable TimeColumn time) {
  /** The condition for the rows of some periods, the last of them included. None for a snapshot. */
  public Optional<String> during(long first, long last) {
    return Optional.ofNullable(time)
        .map(column -> column.between(period.start(first), period.start(last + 1)));
  }

  public Dataset<Row> rows(long first, long last) {
    return during(first, last).map(table.rows()::where).orElse(table.rows());
  }

  /** None for a snapshot. */
  public List<String> timeNames() {
    return time == null ? List.of() : time.names();
  }
}
