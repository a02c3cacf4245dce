package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.functions.monitor.MeasureBytes;
import io.oddment.functions.monitor.StoredMeasures;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.watch.store.Checks;
import io.oddment.watch.store.Store;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The one job that judges many tables: it reads their history, and appends their verdicts. */
final class Verdicts {
  /** Each task leaves two files, and later runs open them all. */
  private static final int MOST_TASKS = 16;

  /** New measures travel inside the tasks, which Spark keeps small. */
  private static final int BYTES_PER_TASK = 4 << 20;

  private static final char SEPARATOR = '\0';
  private static final int TABLE = 0;
  private static final int SEGMENT = 1;
  private static final int START = 2;
  private static final int COLUMN = 3;

  /** Some new measures of a segment and period, as {@link MeasureBytes}. */
  record Piece(String table, String segment, long period, byte[] measures) {}

  /** The run of {@code checks} that holds the verdicts, and by table what they show. */
  record Judged(long run, Map<String, List<SegmentJudge.Summary>> summaries) {}

  private Verdicts() {}

  /** Takes the assignments by table. */
  static Judged judge(
      Store store, Dataset<Row> checks, Map<String, Assignment> assignments, List<Piece> pieces) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(checks.sparkSession().sparkContext());
    Broadcast<Shipped<Map<String, Assignment>>> shared = context.broadcast(Shipped.of(assignments));
    CollectionAccumulator<byte[]> summaries = context.sc().collectionAccumulator();
    long bytes = pieces.stream().mapToLong(piece -> piece.measures().length).sum();
    JavaPairRDD<String, byte[]> measures =
        context.parallelizePairs(
            pieces.stream()
                .map(
                    piece ->
                        keyed(
                            piece.table(),
                            piece.segment(),
                            SegmentJudge.pack(piece.period(), true, piece.measures())))
                .toList(),
            (int) (1 + bytes / BYTES_PER_TASK));
    Optional<Dataset<Row>> history = historyOf(checks, assignments);
    if (history.isPresent()) {
      measures =
          measures.union(
              Rows.read(history.get())
                  .mapPartitionsToPair(
                      rows -> Lazily.untilNull(new Packing(rows, shared.value().shared())::next)));
    }
    int segments =
        (int)
            pieces.stream()
                .map(piece -> List.of(piece.table(), piece.segment()))
                .distinct()
                .count();
    int tasks =
        Math.min(
            Math.max(segments, assignments.size()),
            Math.min(MOST_TASKS, context.defaultParallelism()));
    long run =
        store.append(
            measures
                .groupByKey(tasks)
                .flatMap(
                    group -> {
                      int cut = group._1().indexOf(SEPARATOR);
                      String table = group._1().substring(0, cut);
                      Assignment assignment = requireNonNull(shared.value().shared().get(table));
                      return new SegmentJudge(
                              table, group._1().substring(cut + 1), assignment, group._2())
                          .rows(summary -> summaries.add(Shipped.toBytes(summary)));
                    }));
    shared.unpersist(false);
    // A task that ran twice has reported twice.
    Map<List<String>, SegmentJudge.Summary> distinct = new HashMap<>();
    for (byte[] report : summaries.value()) {
      SegmentJudge.Summary summary = (SegmentJudge.Summary) Shipped.fromBytes(report);
      distinct.put(List.of(summary.table(), summary.segment()), summary);
    }
    return new Judged(
        run, distinct.values().stream().collect(groupingBy(SegmentJudge.Summary::table)));
  }

  private static Optional<Dataset<Row>> historyOf(
      Dataset<Row> checks, Map<String, Assignment> assignments) {
    Map<String, LocalDateTime> firstNeeded = new HashMap<>();
    assignments.forEach(
        (table, work) -> {
          if (work.periods().usesHistory()) {
            firstNeeded.put(table, work.settings().period().start(work.firstNeeded(true)));
          }
        });
    if (firstNeeded.isEmpty()) {
      return Optional.empty();
    }
    Column start = col(VerdictColumn.PERIOD_START.label());
    List<Column> read = new ArrayList<>(List.of(col(Checks.TABLE), col(Checks.SEGMENT)));
    VerdictColumn.MEASURE.forEach(column -> read.add(col(column.label())));
    return Optional.of(
        checks
            .where(
                col(Checks.TABLE)
                    .isInCollection(firstNeeded.keySet())
                    .and(start.geq(lit(Collections.min(firstNeeded.values())))))
            .select(Columns.array(read)));
  }

  private static Tuple2<String, byte[]> keyed(String table, String segment, byte[] packed) {
    return new Tuple2<>(table + SEPARATOR + segment, packed);
  }

  /** Packs the stored rows of a segment and period, which lie together in the files. */
  private static final class Packing {
    private final Iterator<InternalRow> rows;
    private final Map<String, Assignment> assignments;
    private final Map<String, long[]> firstNeeded = new HashMap<>();
    private final StoredMeasures stored = new StoredMeasures(COLUMN);
    private @Nullable InternalRow row;

    Packing(Iterator<InternalRow> rows, Map<String, Assignment> assignments) {
      this.rows = rows;
      this.assignments = assignments;
      this.row = rows.hasNext() ? rows.next() : null;
    }

    @Nullable Tuple2<String, byte[]> next() {
      while (row != null) {
        UTF8String table = row.getUTF8String(TABLE).copy();
        UTF8String segment = segmentOf(row).copy();
        long start = row.getLong(START);
        Assignment work = requireNonNull(assignments.get(table.toString()));
        long period = work.settings().period().numberOf(start);
        long[] first =
            firstNeeded.computeIfAbsent(
                table.toString(),
                unused -> new long[] {work.firstNeeded(true), work.firstNeeded(false)});
        boolean isNeeded = period >= first[0] && period < work.periods().firstNew();
        MeasureBytes measures = new MeasureBytes();
        do {
          if (isNeeded && (period >= first[1] || row.isNullAt(COLUMN))) {
            stored.add(row, work.customNames(), measures);
          }
          row = rows.hasNext() ? rows.next() : null;
        } while (row != null
            && row.getLong(START) == start
            && row.getUTF8String(TABLE).equals(table)
            && segmentOf(row).equals(segment));
        if (isNeeded) {
          return keyed(
              table.toString(),
              segment.toString(),
              SegmentJudge.pack(period, false, measures.toBytes()));
        }
      }
      return null;
    }

    private static UTF8String segmentOf(InternalRow row) {
      return row.isNullAt(SEGMENT) ? UTF8String.EMPTY_UTF8 : row.getUTF8String(SEGMENT);
    }
  }
}
