package io.oddment.cli.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the status page shows. It is embedded as JSON. A set of days is a number, whose lowest bit
 * stands for the first of {@code days}.
 *
 * @param open the number of open incidents, listed or not
 * @param notes what was left out
 */
record StatusData(
    String title,
    String source,
    String drawnAt,
    List<String> days,
    long open,
    List<Case> incidents,
    List<Table> tables,
    List<String> notes) {

  /** An incident. Only one that is open has a chart, and only if its metric has a size. */
  record Case(
      long id,
      String table,
      @Nullable String segment,
      @Nullable String column,
      String kind,
      String when,
      String state,
      boolean needsAttention,
      String reason,
      @Nullable String cause,
      @Nullable String rowsQuery,
      String command,
      List<String> said,
      int flagged,
      ReportData.@Nullable SeriesChart chart) {}

  record Table(
      String name,
      String status,
      String message,
      @Nullable String checkedUntil,
      int judged,
      List<Field> columns) {}

  /**
   * A column, or without a name the table's own metrics. It is an array, since there may be many.
   */
  @com.fasterxml.jackson.annotation.JsonFormat(
      shape = com.fasterxml.jackson.annotation.JsonFormat.Shape.ARRAY)
  @com.fasterxml.jackson.annotation.JsonPropertyOrder({
    "name",
    "type",
    "nullRate",
    "judged",
    "flagged"
  })
  record Field(
      @Nullable String name,
      @Nullable String type,
      @Nullable Float nullRate,
      int judged,
      int flagged) {}
}
