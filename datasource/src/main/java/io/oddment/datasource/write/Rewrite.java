package io.oddment.datasource.write;

import static java.util.stream.Collectors.toMap;

import io.oddment.datasource.catalyst.FileSelection;
import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Snapshot;
import io.oddment.spark.catalyst.row.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The files that a run takes out of the table, and the new ones that hold what stays of their rows.
 */
record Rewrite(List<LiveFile> removed, List<DataFile> carried) {
  static final Rewrite NONE = new Rewrite(List.of(), List.of());

  /**
   * Takes out the rows that meet a condition. It reads only files that the log cannot decide on.
   */
  static Rewrite without(RowCondition condition, WriteRequest request, PendingRun run) {
    Snapshot table = request.intent().base();
    if (!table.exists()) {
      return NONE;
    }
    String flag = table.definition().flagColumn();
    List<LiveFile> removed = new ArrayList<>();
    List<LiveFile> doubtful = new ArrayList<>();
    for (LiveFile file : table.files(condition::mayMatch)) {
      (condition.mustMatch(file.ranges(flag)) ? removed : doubtful).add(file);
    }
    Map<String, Long> matches =
        doubtful.isEmpty()
            ? Map.of()
            : countByFile(condition.matching(selection(request, doubtful)));
    List<LiveFile> partly = new ArrayList<>();
    for (LiveFile file : doubtful) {
      long count = matches.getOrDefault(file.writeId() + "/" + file.file().name(), 0L);
      if (count > 0) {
        removed.add(file);
      }
      if (count > 0 && count < file.file().rows()) {
        partly.add(file);
      }
    }
    return new Rewrite(
        removed,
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

  /** By the last two parts of the path, which need no escaping. */
  private static Map<String, Long> countByFile(Dataset<Row> rows) {
    return rows
        .select(functions.substring_index(functions.input_file_name(), "/", -2).as("file"))
        .groupBy("file")
        .count()
        .collectAsList()
        .stream()
        .collect(toMap(row -> row.getString(0), row -> row.getLong(1)));
  }

  private static List<DataFile> carry(Dataset<Row> rows, WriteRequest request, PendingRun run) {
    StructType schema =
        request.intent().base().definition().columns().add(LiveFile.RUN_ID, DataTypes.LongType);
    RunWriterFactory writers = run.writers(schema, true);
    return Rows.read(rows)
        .mapPartitions(partition -> List.of(write(writers, partition)).iterator())
        .collect()
        .stream()
        .flatMap(result -> result.written.open().files().stream())
        .toList();
  }

  private static TaskWriter.Result write(RunWriterFactory writers, Iterator<InternalRow> rows)
      throws IOException {
    DataWriter<InternalRow> writer =
        writers.createWriter(TaskContext.getPartitionId(), TaskContext.get().taskAttemptId());
    try {
      while (rows.hasNext()) {
        writer.write(rows.next());
      }
      return (TaskWriter.Result) writer.commit();
    } catch (Exception failure) {
      writer.abort();
      throw failure;
    }
  }
}
