package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Memory;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.monitor.Due;
import io.oddment.functions.monitor.MonitoredTable;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.QueryException;
import io.oddment.watch.config.TableSettings;
import io.oddment.watch.source.Catalog;
import io.oddment.watch.source.Source;
import io.oddment.watch.source.TableName;
import io.oddment.watch.source.TimeChoice;
import io.oddment.watch.source.TimeColumn;
import io.oddment.watch.store.Progress;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Applies a table's settings: it finds the time column, and makes the call that measures the rows.
 */
final class Setup {
  /** The time of a row, where no column holds it as a date or a timestamp. */
  private static final String TIME = "_oddment_time";

  private final TableSettings settings;
  private final Source source;
  private final Progress.Timing timing;

  /** Takes the end of the last period that is due. */
  Setup(
      TableName name,
      Input table,
      TableSettings settings,
      @Nullable Progress before,
      LocalDateTime end) {
    Period period = settings.get(MonitoredTable.PERIOD);
    Optional<Boolean> isSnapshot = settings.find(TableSettings.SNAPSHOT);
    Optional<ColumnNames> named = settings.find(MonitoredTable.ORDER_BY);
    boolean isChosen = named.isEmpty() && !isSnapshot.orElse(false);
    TimeChoice choice;
    if (isSnapshot.orElse(false)) {
      choice = new TimeChoice(null, "Watched as a snapshot, as the configuration says.");
    } else if (named.isPresent()) {
      TimeColumn time = timeIn(table, named.get(), before);
      choice =
          new TimeChoice(
              time,
              "Its time is in " + String.join(", ", time.names()) + ", as the configuration says.");
    } else if (before != null && keepsChoice(before, period, isSnapshot.isPresent())) {
      choice = new TimeChoice(chosenBefore(table, before), before.timing().note());
    } else {
      LocalDateTime start = period.start(period.numberOf(end) - Memory.of(period, true).horizon());
      choice = TimeChoice.of(table, period, start, end);
    }
    TimeColumn time = choice.time();
    if (time == null && isSnapshot.equals(Optional.of(false))) {
      throw new QueryException(
          "snapshot is false, but no time column was found. Name one in order_by.");
    } else if (time != null && period == Period.HOUR && !time.hasHours()) {
      throw new QueryException(
          "period is hour, but order_by holds only dates. Name a timestamp, or choose a longer"
              + " period.");
    }
    this.settings = settings;
    this.source = new Source(name, table, period, time);
    this.timing = new Progress.Timing(time == null ? null : time.form(), isChosen, choice.note());
  }

  /** A young snapshot may yet show a time column, and has little history to lose. */
  private static boolean keepsChoice(Progress before, Period period, boolean needsTime) {
    boolean wasSnapshot = before.layout().orderBy().isEmpty();
    return before.timing().isChosen()
        && before.layout().period() == period
        && !(wasSnapshot && (before.isLearning() || needsTime));
  }

  private static @Nullable TimeColumn chosenBefore(Input table, Progress before) {
    List<String> names = before.layout().orderBy();
    if (!names.stream().allMatch(table::has)) {
      throw new QueryException(
          "The time column "
              + String.join(", ", names)
              + " has gone. Restore it, or set order_by or snapshot to start the table's history"
              + " anew.");
    }
    return names.isEmpty() ? null : timeIn(table, new ColumnNames(names), before);
  }

  private static TimeColumn timeIn(Input table, ColumnNames names, @Nullable Progress before) {
    List<InputColumn> columns = table.resolve(MonitoredTable.ORDER_BY.name(), names);
    boolean isKnown =
        before != null && before.layout().orderBy().equals(InputColumn.names(columns));
    return TimeColumn.named(
        table.rows(), columns, isKnown ? requireNonNull(before).timing().form() : null);
  }

  Source source() {
    return source;
  }

  Progress.Timing timing() {
    return timing;
  }

  Progress.Layout layout() {
    List<InputColumn> groups =
        settings
            .find(Parameters.GROUP_BY)
            .map(names -> source.table().resolve(Parameters.GROUP_BY.name(), names))
            .orElse(List.of());
    return new Progress.Layout(
        source.timeNames(),
        source.period(),
        InputColumn.names(groups),
        source.time() == null ? null : settings.find(Due.SINCE).orElse(null));
  }

  /** The session's zone decides which period a timestamp falls in. */
  String measuring() {
    TimeColumn time = source.time();
    return settings.describe(TableSettings.MEASURING)
        + (time != null && time.hasHours()
            ? "; zone: " + Sessions.zone(session()).normalized()
            : "");
  }

  String judging() {
    return settings.describe(TableSettings.JUDGING);
  }

  /** The rows of some periods, the last of them included. A snapshot is all of the last one. */
  MonitoredTable monitored(long first, long last) {
    Map<String, Object> given = new HashMap<>(settings.given());
    given
        .keySet()
        .removeIf(
            name -> TableSettings.OF_MONITOR.find(name).isEmpty() || name.equals(Due.SINCE.name()));
    Dataset<Row> rows = source.rows(first, last);
    TimeColumn time = source.time();
    if (time != null && time.form() == TimeColumn.Form.TYPED) {
      given.put(MonitoredTable.ORDER_BY.name(), time.names());
    } else {
      rows =
          rows.withColumn(
              TIME, time == null ? lit(source.period().start(last)) : functions.expr(time.sql()));
      List<String> excluded = new ArrayList<>(source.timeNames());
      settings.find(WatchedColumns.EXCLUDE).ifPresent(names -> excluded.addAll(names.texts()));
      given.put(MonitoredTable.ORDER_BY.name(), TIME);
      given.put(WatchedColumns.EXCLUDE.name(), excluded);
    }
    given.put(Parameters.INPUT.name(), new Argument.Table(rows));
    given.computeIfPresent(
        HolidaysArgument.PARAMETER.name(), (name, value) -> holidays((String) value));
    List<Argument> arguments =
        given.entrySet().stream()
            .map(each -> new Argument(each.getKey(), each.getValue()))
            .toList();
    return new MonitoredTable(Call.of(TableSettings.OF_MONITOR, arguments));
  }

  /** The name of a table, or else a region. */
  private Object holidays(String text) {
    return new Catalog(session())
        .open(TableName.parse(text))
        .<Object>map(Argument.Table::new)
        .orElse(text);
  }

  private SparkSession session() {
    return source.table().rows().sparkSession();
  }
}
