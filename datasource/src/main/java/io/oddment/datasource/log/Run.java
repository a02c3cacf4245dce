package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One atomic change of rows.
 *
 * @param committedAt an ISO 8601 instant
 * @param writeId the name of the folder that holds its files
 * @param parameters the detector's arguments, as the text of a JSON object
 * @param epoch set for a micro-batch of a stream
 * @param files those with its new rows
 * @param carriedFiles those with the rows of removed files that stay in the table
 */
public record Run(
    long runId,
    String committedAt,
    Operation operation,
    String writeId,
    @Nullable String detector,
    @Nullable String parameters,
    long rowCount,
    long judgedCount,
    long anomalyCount,
    @Nullable Epoch epoch,
    List<DataFile> files,
    List<DataFile> carriedFiles,
    List<LiveFile.Key> removedFiles) {

  /** What a run does to the rows before it. Version 1 has only the first two. */
  public enum Operation {
    APPEND,
    OVERWRITE,
    REPLACE,
    DELETE,
    COMPACT
  }

  /** A micro-batch of a streaming query. */
  public record Epoch(String queryId, long epochId) {
    public Epoch {
      requireNonNull(queryId, "query_id");
    }
  }

  public Run {
    Instant.parse(committedAt);
    requireNonNull(operation, "operation");
    DataFile.checkName(writeId);
    files = List.copyOf(files);
    carriedFiles = List.copyOf(carriedFiles);
    removedFiles = List.copyOf(removedFiles);
  }

  public Instant time() {
    return Instant.parse(committedAt);
  }

  public List<LiveFile> addedFiles() {
    return Stream.concat(
            files.stream().map(file -> new LiveFile(runId, writeId, false, file)),
            carriedFiles.stream().map(file -> new LiveFile(runId, writeId, true, file)))
        .toList();
  }

  public boolean replacesEarlierRuns() {
    return operation == Operation.OVERWRITE;
  }
}
