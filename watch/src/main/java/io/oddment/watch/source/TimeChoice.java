package io.oddment.watch.source;

import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.Period;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.watch.source.catalyst.Partitions;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The time column that a table is watched by when nobody has named one.
 *
 * @param time null for a snapshot
 * @param note what was chosen, and why
 */
public record TimeChoice(@Nullable TimeColumn time, String note) {
  /** A column that is mostly empty or in the future, such as a due date, dates no rows. */
  private static final double LEAST_FILLED = 0.5;

  /** With fewer rows, as in a list of products by their launch, periods would show nothing. */
  private static final int MOST_DAYS_PER_ROW = 7;

  /** Such a time is rewritten, which moves a row from one period to another. */
  private static final Pattern REWRITTEN =
      Pattern.compile("(?i).*(updat|modif|chang|edited|last).*");

  private static final List<String> PARTS = List.of("year", "month", "day");
  private static final double SECONDS_PER_DAY = 86_400;

  /**
   * What a survey shows of a candidate.
   *
   * @param filled the share of all rows in which it is a time that has passed
   * @param age the mean age of the rows that can be learned from, in days
   */
  private record Survey(TimeColumn time, double filled, boolean isSteady, double age) {}

  /** Takes the stretch of time that can be learned from. */
  public static TimeChoice of(Input table, Period period, LocalDateTime from, LocalDateTime to) {
    Dataset<Row> rows = table.rows();
    Predicate<TimeColumn> fits = time -> period != Period.HOUR || time.hasHours();
    Optional<TimeColumn> partition = partitionOf(table).filter(fits);
    if (partition.isPresent()
        && (period == Period.MONTH || !isMonthly(rows, partition.get(), to))) {
      return by(partition.get(), ", by which it is partitioned.");
    }
    List<InputColumn> typed = table.columns().stream().filter(InputColumn::isTemporal).toList();
    List<TimeColumn> candidates =
        TimeColumn.among(rows, typed.isEmpty() ? table.columns() : typed).stream()
            .filter(fits)
            .toList();
    if (candidates.isEmpty()) {
      return new TimeChoice(null, "Watched as a snapshot, since it has no time column.");
    }
    return best(survey(rows, candidates, from, to))
        .map(
            time ->
                by(
                    time,
                    candidates.size() == 1
                        ? ", its only time column."
                        : ". Set order_by to choose another column."))
        .orElseGet(
            () ->
                new TimeChoice(
                    null,
                    "Watched as a snapshot, since no time column shows rows arriving from "
                        + from.toLocalDate()
                        + " to "
                        + to.toLocalDate()
                        + ". Set order_by to name one, or until to watch an older table."));
  }

  private static TimeChoice by(TimeColumn time, String ending) {
    return new TimeChoice(time, "Its time is in " + String.join(", ", time.names()) + ending);
  }

  private static Optional<TimeColumn> partitionOf(Input table) {
    List<InputColumn> columns =
        Partitions.of(table.rows()).stream()
            .distinct()
            .filter(table::has)
            .map(name -> table.resolve(name, name))
            .toList();
    List<InputColumn> parts =
        PARTS.stream()
            .flatMap(
                part ->
                    columns.stream()
                        .filter(
                            column -> column.name().equalsIgnoreCase(part) && !column.isTemporal()))
            .toList();
    return TimeColumn.among(table.rows(), columns).stream()
        .findFirst()
        .or(
            () ->
                Optional.of(new TimeColumn(parts, TimeColumn.Form.PARTS))
                    .filter(unused -> parts.size() == PARTS.size()));
  }

  /** Whether it only names the month, and so cannot tell one night from the next. */
  private static boolean isMonthly(Dataset<Row> rows, TimeColumn time, LocalDateTime to) {
    Dataset<Row> known = rows.where(time.between(to.minusMonths(1), to));
    return known.where("day(" + time.sql() + ") > 1").isEmpty() && !known.isEmpty();
  }

  private static List<Survey> survey(
      Dataset<Row> rows, List<TimeColumn> candidates, LocalDateTime from, LocalDateTime to) {
    LocalDateTime future =
        Collections.max(List.of(to, LocalDateTime.now(ZoneOffset.UTC))).plusDays(1);
    List<Column> figures = new ArrayList<>();
    for (TimeColumn time : candidates) {
      Column local = functions.expr(time.sql()).cast(DataTypes.TimestampNTZType);
      Column age =
          functions.when(
              functions.expr(time.between(from, to)),
              lit(Period.microsOf(to) / 1e6)
                  .minus(Columns.micros(rows, local).divide(1e6))
                  .divide(SECONDS_PER_DAY));
      figures.add(
          functions.struct(
              functions.count(functions.when(local.lt(lit(future)), 1)),
              functions.count(age),
              functions.coalesce(functions.max(age).minus(functions.min(age)), lit(0.0)),
              functions.coalesce(functions.avg(age), lit(0.0))));
    }
    Row all = rows.agg(functions.count(lit(1)), Columns.array(figures)).first();
    List<Survey> surveys = new ArrayList<>();
    for (TimeColumn time : candidates) {
      Row own = all.getStruct(1 + surveys.size());
      double days = own.getDouble(2);
      // One time in every row is the stamp of a load that replaces the table.
      boolean isSteady = days > 0 && (double) own.getLong(1) * MOST_DAYS_PER_ROW >= days;
      surveys.add(
          new Survey(
              time, (double) own.getLong(0) / (double) all.getLong(0), isSteady, own.getDouble(3)));
    }
    return surveys;
  }

  /**
   * A row's own time is among its latest, where a customer's sign-up is much older. Of those, it is
   * one that stays as it is, then the best filled, then the first.
   */
  private static Optional<TimeColumn> best(List<Survey> surveys) {
    List<Survey> usable =
        surveys.stream().filter(each -> each.isSteady() && each.filled() >= LEAST_FILLED).toList();
    List<Survey> lasting =
        usable.stream()
            .filter(each -> !REWRITTEN.matcher(each.time().names().get(0)).matches())
            .toList();
    List<Survey> among = lasting.isEmpty() ? usable : lasting;
    double youngest = among.stream().mapToDouble(Survey::age).min().orElse(0);
    return among.stream()
        // Half as old again, or a week older, allows for the steps of one event, such as shipping.
        .filter(each -> each.age() <= 1.5 * youngest + 7)
        .min(Comparator.comparingLong(each -> -Math.round(100 * each.filled())))
        .map(Survey::time);
  }
}
