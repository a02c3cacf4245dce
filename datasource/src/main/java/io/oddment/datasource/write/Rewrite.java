package io.oddment.datasource.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.oddment.datasource.catalyst.FileSelection;
import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableErrors;
import io.oddment.spark.catalyst.row.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The files that a run takes out of the table, and the new ones that hold what stays of their rows.
 * None can be made whose rows do not add up.
 *
 * @param deleted the number of rows that are meant to go, for each removed file that loses any
 */
record Rewrite(List<LiveFile> removed, Map<LiveFile.Key, Long> deleted, List<DataFile> carried) {
  static final Rewrite NONE = new Rewrite(List.of(), Map.of(), List.of());

  /** Each value of the flag has files of its own, so the rows must add up for each. */
  Rewrite {
    for (Boolean flag : Arrays.asList(true, false, null)) {
      long staying =
          removed.stream()
              .filter(live -> Objects.equals(live.file().flag(), flag))
              .mapToLong(live -> live.file().rows() - deleted.getOrDefault(live.key(), 0L))
              .sum();
      long written =
          carried.stream()
              .filter(file -> Objects.equals(file.flag(), flag))
              .mapToLong(DataFile::rows)
              .sum();
      if (written != staying) {
        throw TableErrors.rowsDoNotAddUp(staying, written);
      }
    }
  }

  /**
   * Takes out the rows that meet a condition. It reads only files that the log cannot decide on.
   */
  static Rewrite without(RowCondition condition, WriteRequest request, PendingRun run) {
    Snapshot table = request.intent().base();
    if (!table.exists()) {
      return NONE;
    }
    String flag = table.definition().flagColumn();
    List<LiveFile> candidates = table.files(condition::mayMatch);
    Map<LiveFile.Key, Long> deleted = new HashMap<>();
    List<LiveFile> doubtful = new ArrayList<>();
    for (LiveFile file : candidates) {
      if (condition.mustMatch(file.ranges(flag))) {
        deleted.put(file.key(), file.file().rows());
      } else {
        doubtful.add(file);
      }
    }
    if (!doubtful.isEmpty()) {
      deleted.putAll(countMatches(condition, selection(request, doubtful)));
    }
    List<LiveFile> removed =
        candidates.stream().filter(file -> deleted.containsKey(file.key())).toList();
    List<LiveFile> partly =
        removed.stream()
            .filter(file -> deleted.getOrDefault(file.key(), 0L) != file.file().rows())
            .toList();
    return new Rewrite(
        removed,
        deleted,
        partly.isEmpty()
            ? List.of()
            : carry(condition.others(selection(request, partly)), request, run));
  }

  /** Merges files into as many parts, each with the rows of consecutive runs. */
  static Rewrite merging(List<LiveFile> files, int parts, WriteRequest request, PendingRun run) {
    if (files.isEmpty()) {
      return NONE;
    }
    Column runId = functions.col(LiveFile.RUN_ID);
    return new Rewrite(
        files,
        Map.of(),
        carry(
            selection(request, files)
                .rows()
                .repartitionByRange(parts, runId)
                .sortWithinPartitions(runId),
            request,
            run));
  }

  private static FileSelection selection(WriteRequest request, List<LiveFile> files) {
    return new FileSelection(
        request.session(),
        request.store(),
        request.intent().base().definition(),
        files,
        request.options());
  }

  /** Files without a match are left out. */
  private static Map<LiveFile.Key, Long> countMatches(RowCondition condition, FileSelection files) {
    Map<String, LiveFile.Key> keys =
        files.files().stream().collect(toMap(FileSelection::nameOf, LiveFile::key));
    return condition.matching(files).groupBy(FileSelection.FILE).count().collectAsList().stream()
        .collect(toMap(row -> requireNonNull(keys.get(row.getString(0))), row -> row.getLong(1)));
  }

  private static List<DataFile> carry(Dataset<Row> rows, WriteRequest request, PendingRun run) {
    StructType schema =
        request.intent().base().definition().columns().add(LiveFile.RUN_ID, DataTypes.LongType);
    return run.writers(schema, true).writeAll(Rows.read(rows.drop(FileSelection.FILE))).files();
  }
}
