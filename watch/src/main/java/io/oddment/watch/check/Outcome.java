package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Wording;
import io.oddment.spark.function.Output;
import io.oddment.watch.incident.MissingTable;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.TableState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run says of one table, which is a row of {@code watch_tables}.
 *
 * @param orderBy null for a snapshot
 */
public record Outcome(
    String table,
    @Nullable String orderBy,
    long periodsChecked,
    long newIncidents,
    long openIncidents,
    Status status,
    String message) {
  public static final Output OUTPUT =
      Output.EMPTY
          .add("table_name", StringType, "the table or view")
          .add(
              "order_by",
              StringType,
              "the columns that put its rows in periods; NULL if it has none, and is measured as a"
                  + " whole")
          .add("periods_checked", LongType, "the number of periods that this run checked")
          .add("new_incidents", LongType, "the number of incidents that this run opened")
          .add(
              "open_incidents",
              LongType,
              "the number of the table's incidents that are open after the run")
          .add(
              "watch_status",
              StringType,
              "'ok', 'learning' while there are too few periods to judge by, 'incident', or 'error'"
                  + " if the table could not be checked")
          .add(
              "message",
              StringType,
              "the error, the reason of the worst open incident, or a note on how the table is"
                  + " checked");

  /** The column {@code watch_status}. */
  public enum Status {
    OK,
    LEARNING,
    INCIDENT,
    ERROR
  }

  /** Takes the table's incidents after the run. */
  public static Outcome of(
      TableState table, List<Standing> incidents, long periodsChecked, long newIncidents) {
    List<Standing> open =
        incidents.stream()
            .filter(each -> each.state() == Standing.State.OPEN)
            .sorted(Standing.WORST_FIRST)
            .toList();
    Progress progress = table.progress();
    String note = progress == null ? "" : progress.timing().note();
    Status status =
        switch (table.status()) {
          case ERROR -> Status.ERROR;
          case GONE -> Status.INCIDENT;
          case LEARNING -> open.isEmpty() ? Status.LEARNING : Status.INCIDENT;
          case OK, SKIPPED -> open.isEmpty() ? Status.OK : Status.INCIDENT;
        };
    String message =
        switch (status) {
          case ERROR -> String.valueOf(table.error());
          case INCIDENT ->
              open.isEmpty()
                  ? MissingTable.REASON
                  : "Incident "
                      + open.get(0).incident().id()
                      + ": "
                      + open.get(0).incident().reason();
          case LEARNING ->
              note
                  + (progress != null && progress.first() == null
                      ? " It has no recent rows to learn from. For an older table, give until."
                      : "");
          case OK -> note;
        };
    boolean hasTime = progress != null && !progress.layout().orderBy().isEmpty();
    return new Outcome(
        table.name(),
        hasTime ? String.join(", ", requireNonNull(progress).layout().orderBy()) : null,
        periodsChecked,
        newIncidents,
        open.size(),
        status,
        message);
  }

  /** Its values, in the order of {@link #OUTPUT}. */
  public @Nullable Object[] values() {
    return new Object[] {
      table, orderBy, periodsChecked, newIncidents, openIncidents, Wording.label(status), message
    };
  }
}
