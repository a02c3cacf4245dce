package io.oddment.watch.incident;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.oddment.core.Wording;
import io.oddment.core.incident.Flag;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Placeholders;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.SqlText;
import io.oddment.watch.source.Source;
import io.oddment.watch.store.Incident;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows that a flag is about, in SQL. */
final class Suspects {
  private final Source source;
  private final Flag flag;

  Suspects(Source source, Flag flag) {
    this.source = source;
    this.flag = flag;
  }

  /** The flag's column. Nothing for a metric of the table, or if the column has gone. */
  Optional<InputColumn> column() {
    return Optional.ofNullable(flag.measurement().column())
        .filter(name -> flag.metric() != Metric.PRESENT)
        .flatMap(
            name ->
                source.table().columnsAndFields().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst());
  }

  /** The condition of the rows that a share counts. Nothing for a metric of another sort. */
  Optional<String> counted() {
    return column()
        .map(column -> SqlText.path(column.path()))
        .map(
            column ->
                switch (flag.metric()) {
                  case NULL_RATE -> column + " IS NULL";
                  case ZERO_RATE -> column + " = 0";
                  case NEGATIVE_RATE -> column + " < 0";
                  case NOT_FINITE_RATE -> "abs(" + column + ") >= double('Infinity')";
                  case TRUE_RATE -> column + " = true";
                  case PADDED_RATE -> column + " RLIKE " + SqlText.literal("^\\s|\\s$");
                  case NON_ASCII_RATE, GARBLED_RATE ->
                      "octet_length(" + column + ") > length(" + column + ")";
                  case PLACEHOLDER_RATE ->
                      Placeholders.ALL.stream()
                          .map(SqlText::literal)
                          .collect(joining(", ", "lower(trim(" + column + ")) IN (", ")"));
                  case CATEGORY_SHARE ->
                      "string("
                          + column
                          + ") = "
                          + SqlText.literal(requireNonNull(flag.measurement().detail()));
                  default -> null;
                });
  }

  boolean rose() {
    return flag.measurement().value() > flag.finding().band().expected();
  }

  /** Shows the rows of an incident that this flag leads, as narrowly as is known. */
  String query(List<Flag> flags, Incident.@Nullable Cause cause) {
    LongSummaryStatistics periods = flags.stream().mapToLong(Flag::period).summaryStatistics();
    List<String> conditions =
        new ArrayList<>(source.during(periods.getMin(), periods.getMax()).stream().toList());
    if (flag.segment() != null
        && flags.stream().allMatch(other -> Objects.equals(other.segment(), flag.segment()))) {
      conditions.add(flag.segment());
    }
    Optional<String> key =
        column()
            .filter(unused -> flag.metric() == Metric.DUPLICATE_RATE && rose())
            .map(column -> SqlText.path(column.path()));
    if (flag.metric() == Metric.DUPLICATE_ROW_RATE) {
      return "SELECT *, count(*) AS copies"
          + from(conditions)
          + " GROUP BY ALL HAVING count(*) > 1";
    } else if (key.isPresent()) {
      conditions.add(
          key.get()
              + " IN (SELECT "
              + key.get()
              + from(conditions)
              + " GROUP BY 1 HAVING count(*) > 1)");
    } else {
      counted()
          .filter(unused -> rose())
          .or(this::beyondLimit)
          .or(() -> Optional.ofNullable(cause).map(Incident.Cause::filter))
          .ifPresent(conditions::add);
    }
    return "SELECT *" + from(conditions);
  }

  /** The rows that have made an extreme too extreme. */
  private Optional<String> beyondLimit() {
    boolean isMaximum = flag.metric() == Metric.MAX && rose();
    double limit = isMaximum ? flag.finding().band().upper() : flag.finding().band().lower();
    return column()
        .filter(
            unused ->
                (isMaximum || (flag.metric() == Metric.MIN && !rose())) && Double.isFinite(limit))
        .map(
            column ->
                SqlText.path(column.path())
                    + (isMaximum ? " > " : " < ")
                    + Wording.numberBeside(limit, flag.measurement().value()));
  }

  private String from(List<String> conditions) {
    return " FROM "
        + source.name().sql()
        + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
  }
}
