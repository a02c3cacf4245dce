package io.oddment.functions.monitor;

import io.oddment.core.Status;
import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Finding;
import io.oddment.core.monitor.Metric;
import io.oddment.core.monitor.Monitor;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.monitor.Observed;
import io.oddment.core.monitor.PeriodProfile;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.QueryException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the periods of a segment. It reads the columns of {@link Extent} in order of
 * period, and then the present local time.
 *
 * @param until null for the end of the last period with rows, or now if that is sooner
 */
record Judging(MonitorSettings settings, @Nullable LocalDateTime until, boolean details)
    implements Stage.GroupFunction {
  static final String INCOMPLETE = "incomplete";

  private static final int NOW = Extent.SPAN + 1;

  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    return group -> {
      Segment segment = new Segment(group.rows());
      return Lazily.untilNull(segment::next);
    };
  }

  private final class Segment {
    private final Iterator<InternalRow> rows;
    private final Monitor monitor = new Monitor(settings);
    private final long start;

    /** The first period that is not complete, and the first that is not due at all. */
    private final long firstOpen;

    private final long end;
    private @Nullable InternalRow row;
    private long nextDue = Long.MAX_VALUE;
    private Iterator<InternalRow> ready = Collections.emptyIterator();

    Segment(Iterator<InternalRow> rows) {
      this.rows = rows;
      InternalRow first = rows.next();
      this.row = first;
      Extent.Span span = (Extent.Span) Shipped.fromBytes(first.getBinary(Extent.SPAN));
      Period period = settings.period();
      long due = until == null ? first.getLong(NOW) : Period.microsOf(until);
      long limit = until == null ? Math.max(span.last(), span.lastKnown()) + 1 : Long.MAX_VALUE;
      this.start = span.start();
      this.firstOpen = Math.min(limit, period.numberOf(due));
      this.end = Math.min(limit, period.numberOf(due - 1) + 1);
      if (start < end && end - start > Extent.MOST_PERIODS) {
        throw new QueryException(
            "table_anomaly: from "
                + period.start(start)
                + " to "
                + period.start(end)
                + " there are more than "
                + Extent.MOST_PERIODS
                + " periods. Filter out wrong times, or choose a longer period.");
      }
    }

    @Nullable InternalRow next() {
      while (!ready.hasNext() && (row != null || nextDue < end)) {
        long upcoming = row == null ? Long.MAX_VALUE : row.getLong(Extent.PERIOD);
        ready = step(nextDue < end ? Math.min(nextDue, upcoming) : upcoming).iterator();
      }
      return ready.hasNext() ? ready.next() : null;
    }

    private List<InternalRow> step(long number) {
      PeriodProfile profile = new PeriodProfile(settings.columns());
      for (;
          row != null && row.getLong(Extent.PERIOD) == number;
          row = rows.hasNext() ? rows.next() : null) {
        if (!row.isNullAt(Extent.PROFILE)) {
          profile.merge((PeriodProfile) Shipped.fromBytes(row.getBinary(Extent.PROFILE)));
        } else if (number < start) {
          monitor.judge(number, StoredHistory.read(row));
        }
      }
      if (number == Profiling.NO_PERIOD) {
        return rowsOf(null, Monitor.list(Observed.ofRows(profile.rows())), Status.MISSING.label());
      }
      nextDue = Math.max(start, number + 1);
      if (number < start
          || (profile.rows() == 0 && (number >= end || settings.lengthOf(number) == 0))) {
        return List.of();
      }
      Observed observed = profile.measure(settings.columns());
      Long micros = Period.microsOf(settings.period().start(number));
      return number < firstOpen
          ? rowsOf(micros, monitor.judge(number, observed), Status.TOO_FEW_ROWS.label())
          : rowsOf(micros, Monitor.list(observed), INCOMPLETE);
    }

    private List<InternalRow> rowsOf(
        @Nullable Long periodStart, List<Finding> findings, String unjudged) {
      return findings.stream().map(finding -> rowOf(periodStart, finding, unjudged)).toList();
    }

    private InternalRow rowOf(@Nullable Long periodStart, Finding finding, String unjudged) {
      List<@Nullable Object> values = new ArrayList<>();
      Collections.addAll(
          values,
          periodStart,
          finding.column(),
          Wording.label(finding.metric()),
          finding.detail(),
          finding.value(),
          finding.reason() != null,
          finding.score(),
          finding.isJudged() ? Status.OK.label() : unjudged,
          finding.reason(),
          finding.expected(),
          finding.lower(),
          finding.upper());
      if (details) {
        Metric.Kind kind = finding.kind();
        values.add(finding.strength(settings));
        values.add(kind == null ? null : Wording.label(kind));
      }
      return Rows.of(values.toArray());
    }
  }
}
