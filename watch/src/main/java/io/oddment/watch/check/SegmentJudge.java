package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Status;
import io.oddment.core.incident.Spell;
import io.oddment.core.incident.Spells;
import io.oddment.core.monitor.Feedback;
import io.oddment.core.monitor.Finding;
import io.oddment.core.monitor.Monitor;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.monitor.PeriodJudge;
import io.oddment.core.monitor.SnapshotMonitor;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.functions.monitor.FindingWriter;
import io.oddment.functions.monitor.MeasureBytes;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.watch.incident.Marks;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** Walks through the periods of one segment of a table, in a task. */
final class SegmentJudge {
  private final String table;
  private final String segment;
  private final Assignment assignment;
  private final Assignment.Periods periods;
  private final NavigableMap<Long, List<byte[]>> stored = new TreeMap<>();
  private final NavigableMap<Long, List<byte[]>> measured = new TreeMap<>();
  private final UnaryOperator<String> spelling;
  private final PeriodJudge judge;
  private final Spells spells;
  private final FindingWriter writer;
  private final long first;
  private long next;
  private long written;

  /** What the driver learns of a segment. */
  record Summary(
      String table, String segment, List<Spell> spells, boolean isLearning, long periodsWritten)
      implements Serializable {}

  /** Takes "" for the segment of a table that has none, and measures that {@link #pack} made. */
  SegmentJudge(String table, String segment, Assignment assignment, Iterable<byte[]> packed) {
    this.table = table;
    this.segment = segment;
    this.assignment = assignment;
    this.periods = assignment.periods();
    for (byte[] bytes : packed) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      long period = in.getLong();
      (in.get() == 1 ? measured : stored)
          .computeIfAbsent(period, unused -> new ArrayList<>())
          .add(Arrays.copyOfRange(bytes, in.position(), bytes.length));
    }
    MonitorSettings settings = assignment.settings();
    List<Feedback.Mark> marks =
        new ArrayList<>(assignment.marks().getOrDefault(Marks.EVERY_SEGMENT, List.of()));
    marks.addAll(assignment.marks().getOrDefault(segment, List.of()));
    Feedback feedback = new Feedback(marks);
    this.spelling = assignment.spellings().remembering();
    this.judge =
        assignment.isSnapshot()
            ? new SnapshotMonitor(settings, assignment.columns(), feedback)
            : new Monitor(settings, assignment.columns()).forSegment(feedback);
    this.spells = new Spells(settings, segment.isEmpty() ? null : segment, this::observedAt);
    this.writer = new FindingWriter(settings, FindingWriter.DETAILED);
    this.first =
        Stream.of(stored, measured)
            .filter(known -> !known.isEmpty())
            .mapToLong(NavigableMap::firstKey)
            .min()
            .orElseThrow();
    this.next = first;
  }

  /** Takes whether the measures are new, and not from the store. */
  static byte[] pack(long period, boolean isNew, byte[] measures) {
    return ByteBuffer.allocate(Long.BYTES + 1 + measures.length)
        .putLong(period)
        .put((byte) (isNew ? 1 : 0))
        .put(measures)
        .array();
  }

  /** The rows of {@link Checks}. It reports the summary after the last of them. */
  Iterator<InternalRow> rows(Consumer<Summary> report) {
    InternalRow key = Rows.of(table, segment.isEmpty() ? null : segment);
    return Lazily.untilNull(
        new Supplier<@Nullable InternalRow>() {
          private Iterator<InternalRow> ready = Collections.emptyIterator();

          @Override
          public @Nullable InternalRow get() {
            while (!ready.hasNext() && next < periods.end()) {
              ready = step(next++);
            }
            if (ready.hasNext()) {
              return Rows.joined(key, ready.next());
            }
            report.accept(new Summary(table, segment, spells.all(), judge.isLearning(), written));
            return null;
          }
        });
  }

  private Iterator<InternalRow> step(long period) {
    Observed observed = observedAt(period).orElse(null);
    // The latest period is always judged, since that shows whether the table is still learning.
    if (observed != null && period < Math.min(periods.firstJudged(), periods.end() - 1)) {
      judge.replay(period, observed);
    } else if (observed != null) {
      List<Finding> findings = judge.judge(period, observed);
      if (period >= periods.firstTracked()) {
        spells.add(period, observed, findings);
      }
      if (period >= periods.firstWritten()) {
        written++;
        return writer.rowsOf(period, findings, Status.TOO_FEW_ROWS.label());
      }
    }
    return Collections.emptyIterator();
  }

  /** Nothing for a period that was never checked, or that summer time skipped. */
  private Optional<Observed> observedAt(long period) {
    Optional<Observed> before = Optional.ofNullable(stored.get(period)).map(this::read);
    if (period < first || (period < periods.firstNew() && !periods.replaced().contains(period))) {
      return before;
    } else if (!measured.containsKey(period)) {
      return Optional.of(Observed.ofRows(0))
          .filter(none -> assignment.settings().lengthOf(period) > 0);
    }
    Observed now = read(requireNonNull(measured.get(period)));
    before
        .filter(was -> periods.keepsColumns() && was.rows() > 0)
        .ifPresent(was -> keepColumns(now, was));
    return Optional.of(now);
  }

  /** Old rows are read with the columns of today, which must not date a change of schema back. */
  private static void keepColumns(Observed now, Observed was) {
    now.columns().keySet().retainAll(was.columns().keySet());
    was.columns()
        .forEach(
            (name, then) ->
                now.columns()
                    .merge(
                        name,
                        then,
                        (fresh, unused) ->
                            fresh.details(Metric.PRESENT).equals(then.details(Metric.PRESENT))
                                ? fresh
                                : then));
  }

  private Observed read(List<byte[]> parts) {
    Observed observed = Observed.nothing();
    parts.forEach(bytes -> MeasureBytes.read(bytes, observed, spelling));
    return observed;
  }
}
