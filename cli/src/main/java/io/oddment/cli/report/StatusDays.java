package io.oddment.cli.report;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Metric;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.watch.store.Checks;
import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.TableState;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** The days that a status page shows, and what each column did on them. */
record StatusDays(LocalDate first) {
  /**
   * As many as fit side by side on a phone, and as a set in the 32 bits that a script works with.
   */
  static final int COUNT = 30;

  /** A month that reaches into the days may have begun this much earlier. */
  private static final int LEAD = 31;

  private static final int LONGEST_NAME = 120;

  /** They end with the last day that any table was checked for. */
  static StatusDays of(Ledger ledger) {
    LocalDate last =
        ledger.tables().stream()
            .map(TableState::progress)
            .filter(Objects::nonNull)
            .map(progress -> progress.until().minusHours(1).toLocalDate())
            .max(Comparator.naturalOrder())
            .orElseGet(() -> LocalDate.now(ZoneOffset.UTC));
    return new StatusDays(last.minusDays(COUNT - 1));
  }

  List<String> names() {
    return first.datesUntil(first.plusDays(COUNT)).map(LocalDate::toString).toList();
  }

  /** The days that lie in some periods. */
  int covering(Period period, List<LocalDateTime> starts) {
    Set<LocalDate> days = starts.stream().map(LocalDateTime::toLocalDate).collect(toSet());
    return covering(period, days::contains);
  }

  /** By table, at most so many columns, of which those that were flagged come first. */
  Map<String, List<StatusData.Field>> columns(Dataset<Row> checks, Ledger ledger, int most) {
    LocalDate origin = first.minusDays(LEAD);
    Column start = col(VerdictColumn.PERIOD_START.label());
    Column column = col(VerdictColumn.COLUMN_NAME.label());
    Column metric = col(VerdictColumn.METRIC.label());
    Column day =
        functions.call_function("shiftleft", lit(1L), functions.datediff(start, lit(origin)));
    Function<Column, Column> daysWhen =
        test -> functions.bit_or(functions.when(test, day).otherwise(0L));
    BiFunction<Metric, VerdictColumn, Column> latest =
        (wanted, part) ->
            functions.max_by(
                col(part.label()), functions.when(metric.equalTo(wanted.label()), start));
    List<Row> rows =
        checks
            .where(
                start
                    .geq(lit(origin.atStartOfDay()))
                    .and(start.lt(lit(first.plusDays(COUNT).atStartOfDay()))))
            .groupBy(col(Checks.TABLE), column)
            .agg(
                functions
                    .substring(
                        latest.apply(Metric.PRESENT, VerdictColumn.METRIC_DETAIL), 1, LONGEST_NAME)
                    .as("type"),
                latest
                    .apply(Metric.NULL_RATE, VerdictColumn.METRIC_VALUE)
                    .cast(DataTypes.FloatType)
                    .as("nulls"),
                daysWhen.apply(col(VerdictColumn.SCORE.label()).isNotNull()).as("judged"),
                daysWhen.apply(col(VerdictColumn.FLAG.label())).as("flagged"))
            .orderBy(
                column.isNotNull(),
                functions.shiftright(col("flagged"), LEAD).equalTo(0),
                column,
                col(Checks.TABLE))
            .takeAsList(most);
    Map<String, List<StatusData.Field>> byTable = new HashMap<>();
    for (Row row : rows) {
      Period period =
          ledger.table(row.getString(0)).map(TableState::progress).orElseThrow().layout().period();
      ToIntFunction<String> days =
          name ->
              covering(
                  period,
                  date ->
                      (row.<Long>getAs(name) >> ChronoUnit.DAYS.between(origin, date) & 1) == 1);
      byTable
          .computeIfAbsent(row.getString(0), unused -> new ArrayList<>())
          .add(
              new StatusData.Field(
                  org.apache.commons.lang3.StringUtils.abbreviate(row.getString(1), LONGEST_NAME),
                  row.getAs("type"),
                  row.getAs("nulls"),
                  days.applyAsInt("judged"),
                  days.applyAsInt("flagged")));
    }
    return byTable;
  }

  /** Takes a test of the day on which a period starts. */
  private int covering(Period period, Predicate<LocalDate> starts) {
    int days = 0;
    for (int i = 0; i < COUNT; i++) {
      days |=
          starts.test(period.start(period.numberOf(first.plusDays(i).atStartOfDay())).toLocalDate())
              ? 1 << i
              : 0;
    }
    return days;
  }
}
