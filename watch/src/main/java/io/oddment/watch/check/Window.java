package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;

import io.oddment.core.calendar.Period;
import io.oddment.core.stats.Hashes;
import io.oddment.functions.monitor.MonitoredTable;
import io.oddment.watch.source.Source;
import io.oddment.watch.source.TimeColumn;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Decides which periods of a table are read, and which of those replace what is stored. */
final class Window {
  /** Rows that come after a weekend or a week of outage are still picked up. */
  private static final int DAYS_FOR_LATE_ROWS = 7;

  /** Fewer rows are measured again in less time than a second job would take to count them. */
  private static final long FEW_ROWS = 500_000;

  private final Source source;
  private final Period period;
  private final Known known;
  private final boolean rereadsAll;
  private final NavigableMap<Long, Progress.Load> loads = new TreeMap<>();

  /** The first period that may be read, the first that is new, and the first that is not due. */
  private final long earliest;

  private final long firstNew;
  private final long end;

  /**
   * Takes null for the progress of a table that starts anew.
   *
   * @param rereadsAll whether a setting has changed what is measured
   */
  Window(
      Source source,
      Known known,
      @Nullable Progress before,
      long earliest,
      long end,
      boolean rereadsAll) {
    this.source = source;
    this.period = source.period();
    this.known = known;
    this.rereadsAll = rereadsAll;
    this.earliest = source.time() == null ? end - 1 : earliest;
    this.end = end;
    this.firstNew =
        Math.min(
            end,
            before == null
                ? this.earliest
                : Math.max(this.earliest, period.numberOf(before.until())));
    if (before != null) {
      before.loads().forEach(load -> loads.put(period.numberOf(load.period()), load));
      loads.tailMap(end).clear();
    }
  }

  long firstNew() {
    return firstNew;
  }

  /** It may count the rows of recent periods, so as not to read those that have gained none. */
  long firstToRead() {
    if (rereadsAll || source.time() == null) {
      return earliest;
    }
    long recent = Math.max(earliest, firstRecent(period, firstNew));
    long live = Math.max(earliest, known.firstOf(period, Standing::isLive));
    if (loads.tailMap(recent).values().stream().mapToLong(Progress.Load::rows).sum() <= FEW_ROWS) {
      return Math.min(live, recent);
    }
    long changed = Math.min(live, firstNew);
    TimeColumn time = requireNonNull(source.time());
    for (Row counted :
        source.rows(recent, firstNew - 1).groupBy(time.startOf(period)).count().collectAsList()) {
      long number =
          counted.isNullAt(0) ? changed : period.numberOf(counted.<LocalDateTime>getAs(0));
      boolean differs =
          counted.getLong(1) > rowsOf(number)
              || (wasFlagged(number) && counted.getLong(1) != rowsOf(number));
      changed = differs ? Math.min(changed, number) : changed;
    }
    return changed;
  }

  /**
   * Takes what was read, and returns the stored periods that it replaces. A period that has only
   * lost rows stays as it was, since many tables drop their old rows.
   */
  NavigableSet<Long> accept(List<MonitoredTable.Cell> cells) {
    Map<Long, Progress.Load> read = new HashMap<>();
    if (source.time() == null) {
      read.put(end - 1, new Progress.Load(period.start(end - 1), 0, 0));
    }
    for (MonitoredTable.Cell cell : cells) {
      long digest = Hashes.of(cell.segment().toString());
      for (byte next : cell.measures()) {
        digest = Hashes.fold(digest, next);
      }
      read.merge(
          cell.period(),
          new Progress.Load(period.start(cell.period()), cell.rows(), digest),
          (one, other) ->
              new Progress.Load(
                  one.period(), one.rows() + other.rows(), one.digest() + other.digest()));
    }
    long live = known.firstOf(period, Standing::isLive);
    NavigableSet<Long> replaced = new TreeSet<>();
    read.forEach(
        (number, load) -> {
          boolean takesAnyChange = source.time() == null || number >= live || wasFlagged(number);
          boolean isChanged =
              takesAnyChange ? !load.equals(loads.get(number)) : load.rows() > rowsOf(number);
          if (number >= firstNew || isChanged || rereadsAll) {
            loads.put(number, load);
            replaced.add(number);
          }
        });
    return new TreeSet<>(replaced.headSet(firstNew));
  }

  /** Those of the accepted periods, and of the stored ones that they leave. */
  List<Progress.Load> loads() {
    return List.copyOf(loads.values());
  }

  /** The first period before some end that may yet gain rows. */
  static long firstRecent(Period period, long end) {
    return period.numberOf(period.start(end).minusDays(DAYS_FOR_LATE_ROWS));
  }

  private long rowsOf(long number) {
    Progress.Load load = loads.get(number);
    return load == null ? 0 : load.rows();
  }

  private boolean wasFlagged(long number) {
    LocalDateTime start = period.start(number);
    return known.flagged().anyMatch(each -> each.incident().periods().contains(start));
  }
}
