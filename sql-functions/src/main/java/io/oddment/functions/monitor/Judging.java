package io.oddment.functions.monitor;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Status;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Finding;
import io.oddment.core.monitor.Monitor;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.monitor.Strays;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.functions.profile.Cells;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.QueryException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the periods of a segment, for one band of columns. It reads the columns of {@link
 * Extent} in order of period, then the present local time, and the key of the segment's feedback.
 */
record Judging(
    MonitorSettings settings,
    int columns,
    Due due,
    FeedbackArgument feedback,
    Spellings spellings,
    StructType output)
    implements Stage.GroupFunction {
  static final String INCOMPLETE = "incomplete";

  /** Eleven years of hours, or 270 of days. More is nearly always a mistake in the times. */
  private static final int MOST_PERIODS = 100_000;

  private static final int NOW = Extent.BAND + 1;
  private static final int FEEDBACK_KEY = NOW + 1;

  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    Monitor shared = new Monitor(settings, columns);
    FindingWriter writer = new FindingWriter(settings, output);
    return group -> Lazily.untilNull(new Segment(group.rows(), shared, writer)::next);
  }

  private final class Segment {
    private final Iterator<InternalRow> rows;
    private final Monitor monitor;
    private final FindingWriter writer;

    /** Every band judges the table's own metrics, and one returns them. */
    private final boolean returnsTable;

    private final UnaryOperator<String> spelling = spellings.remembering();

    /**
     * The first period to return, the first that is not complete, and the first that is not due.
     */
    private final long start;

    private final long firstOpen;
    private final long end;

    private @Nullable InternalRow row;
    private long nextDue = Long.MAX_VALUE;
    private double lateRows;
    private Iterator<InternalRow> ready = Collections.emptyIterator();

    Segment(Iterator<InternalRow> rows, Monitor shared, FindingWriter writer) {
      InternalRow first = rows.next();
      this.rows = rows;
      this.row = first;
      this.writer = writer;
      this.returnsTable = first.getInt(Extent.BAND) == 0;
      this.monitor =
          shared.forSegment(feedback.ofSegment(requireNonNull(Rows.text(first, FEEDBACK_KEY))));
      Extent.Span span = (Extent.Span) Shipped.fromBytes(first.getBinary(Extent.SPAN));
      Period period = settings.period();
      long dueMicros = due.until() == null ? first.getLong(NOW) : Period.microsOf(due.until());
      long limit = due.until() == null ? Math.max(span.last(), due.since()) + 1 : Long.MAX_VALUE;
      long afterHistory =
          span.lastKnown() == Long.MIN_VALUE ? Long.MAX_VALUE : span.lastKnown() + 1;
      this.start = due.hasSince() ? due.since() : Math.min(span.first(), afterHistory);
      this.firstOpen = Math.min(limit, period.numberOf(dueMicros));
      this.end = Math.min(limit, period.numberOf(dueMicros - 1) + 1);
      if (start < end && end - start > MOST_PERIODS) {
        throw new QueryException(
            "table_anomaly: from "
                + period.start(start)
                + " to "
                + period.start(end)
                + " there are more than "
                + MOST_PERIODS
                + " periods. Filter out wrong times, or choose a longer period.");
      }
    }

    @Nullable InternalRow next() {
      while (!ready.hasNext() && (row != null || nextDue < end)) {
        long upcoming = row == null ? Long.MAX_VALUE : row.getLong(Cells.PERIOD);
        ready = step(nextDue < end ? Math.min(nextDue, upcoming) : upcoming);
      }
      return ready.hasNext() ? ready.next() : null;
    }

    private Iterator<InternalRow> step(long number) {
      boolean isStray =
          row != null && row.getLong(Cells.PERIOD) == number && row.getBoolean(Extent.IS_STRAY);
      List<byte[]> measured = new ArrayList<>();
      List<byte[]> stored = new ArrayList<>();
      for (;
          row != null && row.getLong(Cells.PERIOD) == number;
          row = rows.hasNext() ? rows.next() : null) {
        (row.isNullAt(Cells.ROWS) ? stored : measured).add(row.getBinary(Cells.BYTES));
      }
      if (number == Cells.NO_PERIOD) {
        return rowsOf(null, Monitor.list(read(measured)), Status.MISSING.label());
      } else if (isStray) {
        List<Finding> stray =
            measured.isEmpty()
                ? List.of()
                : List.of(Strays.finding(read(measured).rows(), settings.period()));
        return rowsOf(number, stray, Status.OK.label());
      }
      nextDue = Math.max(start, number + 1);
      if (number == Cells.LATE) {
        lateRows = read(measured).rows();
      } else if (measured.isEmpty() && !stored.isEmpty()) {
        replay(number, stored);
      } else if (!measured.isEmpty() || settings.lengthOf(number) > 0) {
        return judge(number, measured.isEmpty() ? Observed.ofRows(0) : read(measured));
      }
      return Collections.emptyIterator();
    }

    private void replay(long number, List<byte[]> stored) {
      if (number >= due.firstNeeded(start, true) && (number < end || number < start)) {
        Observed observed = read(stored);
        if (Double.isNaN(observed.rows())) {
          throw new QueryException(
              "table_anomaly: the history has a period without its row_count. Store all of the"
                  + " output, not only the anomalies.");
        }
        monitor.replay(number, observed);
      }
    }

    private Iterator<InternalRow> judge(long number, Observed observed) {
      if (due.hasSince() && number == end - 1) {
        observed.table().put(Metric.LATE_ROWS, lateRows);
      }
      return number < firstOpen
          ? rowsOf(number, monitor.judge(number, observed), Status.TOO_FEW_ROWS.label())
          : rowsOf(number, Monitor.list(observed), INCOMPLETE);
    }

    private Iterator<InternalRow> rowsOf(
        @Nullable Long number, List<Finding> findings, String unjudged) {
      return writer.rowsOf(
          number,
          returnsTable
              ? findings
              : findings.stream()
                  .filter(finding -> finding.measurement().column() != null)
                  .toList(),
          unjudged);
    }

    private Observed read(List<byte[]> parts) {
      Observed observed = Observed.nothing();
      parts.forEach(bytes -> MeasureBytes.read(bytes, observed, spelling));
      return observed;
    }
  }
}
