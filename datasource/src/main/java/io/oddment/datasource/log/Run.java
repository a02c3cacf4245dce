package io.oddment.datasource.log;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One atomic write.
 *
 * @param committedAt an ISO 8601 instant
 * @param writeId the name of the folder that holds its files
 * @param parameters the detector's arguments, as the text of a JSON object
 * @param epoch set for a micro-batch of a stream
 */
public record Run(
    long runId,
    String committedAt,
    String operation,
    String writeId,
    @Nullable String detector,
    @Nullable String parameters,
    long rowCount,
    long judgedCount,
    long anomalyCount,
    @Nullable Epoch epoch,
    List<DataFile> files) {
  public static final String APPEND = "append";
  public static final String OVERWRITE = "overwrite";

  /** A micro-batch of a streaming query. */
  public record Epoch(String queryId, long epochId) {}

  public Run {
    Instant.parse(committedAt);
    if (!operation.equals(APPEND) && !operation.equals(OVERWRITE)) {
      throw new IllegalArgumentException("unknown operation " + operation);
    }
    DataFile.checkName(writeId);
    files = List.copyOf(files);
  }

  public Instant time() {
    return Instant.parse(committedAt);
  }

  boolean replacesEarlierRuns() {
    return operation.equals(OVERWRITE);
  }
}
