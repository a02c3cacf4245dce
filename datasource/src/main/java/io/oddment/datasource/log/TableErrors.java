package io.oddment.datasource.log;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** The errors of the table format. Each gives the problem, the cause and the remedy. */
public final class TableErrors {
  private TableErrors() {}

  public static OddmentException noTable(Path location) {
    return new QueryException(
        "There is no anomaly table at "
            + location
            + ". Check the path, or create the table with CREATE TABLE ... USING anomaly AS"
            + " SELECT.");
  }

  public static OddmentException tableExists(Path location) {
    return new QueryException(
        "There is already an anomaly table at "
            + location
            + ". Attach it with CREATE TABLE ... USING anomaly LOCATION and no query, then INSERT;"
            + " or save with the mode append or overwrite.");
  }

  /** Takes what the other writer did, such as "added rows". */
  public static OddmentException conflict(Path location, String other) {
    return new ConflictException(
        "Another writer "
            + other
            + " while this statement was changing the anomaly table at "
            + location
            + ". Nothing was published; run it again.");
  }

  public static OddmentException rowsDoNotAddUp(long expected, long written) {
    return new QueryException(
        "This statement was refused and nothing was published: by the anomaly table's log, "
            + expected
            + " rows had to be kept from the files that it rewrites, but it found "
            + written
            + ". Either its condition gave two answers, as a UDF or a subquery over changing rows"
            + " can, or a data file has been changed. Store the rows to delete in a table first, or"
            + " restore the file from a backup.");
  }

  public static OddmentException unsupported(String clause, String remedy) {
    return new QueryException("An anomaly table does not support " + clause + ". " + remedy);
  }

  static OddmentException contended(Path location, Path entry) {
    return new QueryException(
        "Another writer was still committing "
            + entry.getName()
            + " to the anomaly table at "
            + location
            + " after many tries. Nothing was published; run the statement again. If that writer"
            + " has died, anomaly_expire clears it away once it has been silent for "
            + Wording.duration(Lease.LIFETIME)
            + ".");
  }

  static OddmentException foreignFolder(Path location) {
    return new QueryException(
        location
            + " is not empty and is not an anomaly table, so it was left untouched. Choose a new or"
            + " empty folder.");
  }

  static OddmentException damagedLog(Path file, String cause) {
    return new QueryException(
        "The anomaly table's log entry "
            + file
            + " is damaged: "
            + cause
            + ". Restore that file from a backup; the table is not read without it, since rows"
            + " would be missing.");
  }

  static OddmentException newerFormat(Path file, int version) {
    return new QueryException(
        file
            + " has format version "
            + version
            + ", but this Oddment reads up to version "
            + LogEntry.FORMAT_VERSION
            + ". Upgrade Oddment.");
  }

  public static OddmentException missingData(Path location, Throwable cause) {
    return new QueryException(
        "A data file of the anomaly table at "
            + location
            + " is missing: "
            + cause.getMessage()
            + ". Restore it from a backup or replace the contents with INSERT OVERWRITE. If"
            + " anomaly_expire just removed it, run the query again.",
        cause);
  }

  public static OddmentException storage(Path location, IOException cause) {
    return new QueryException(
        "The storage of the anomaly table at "
            + location
            + " failed: "
            + cause.getMessage()
            + ". Check its space and permissions, and see anomaly_runs for what is committed.",
        cause);
  }
}
