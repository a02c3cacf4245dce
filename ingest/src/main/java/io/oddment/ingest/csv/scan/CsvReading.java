package io.oddment.ingest.csv.scan;

import io.oddment.core.OddmentException;
import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.spark.catalyst.row.Lazily;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** Reads files, or pieces of them, on an executor. */
public record CsvReading(
    List<CsvColumn> columns, MissingMarkers missing, SerializableConfiguration configuration)
    implements Serializable {
  /** The lines of a file that start at or after one byte and before another. */
  public record Piece(CsvFile file, long start, long end) implements Serializable {}

  Iterator<InternalRow> read(Piece piece) {
    CsvFile file = piece.file();
    RowParser parser = new RowParser(file, columns, missing);
    Records records = openForTask(piece);
    boolean whole = piece.start() == 0 && piece.end() >= file.length();
    AtomicBoolean verified = new AtomicBoolean();
    return Lazily.untilNull(
        () -> {
          try {
            for (Records.Line line = records.next(); line != null; line = records.next()) {
              if (whole) {
                parser.requireKnownEscape(line, records.written());
              } else if (parser.doubtsEscape(line, records.written())
                  && !verified.getAndSet(true)) {
                requireSound(file);
              }
              if (line.number() >= file.layout().endLine()) {
                break;
              }
              if (piece.start() == 0 ? file.layout().isRow(line) : file.layout().isData(line)) {
                if (!whole) {
                  parser.requireOneLine(line);
                }
                InternalRow row = parser.parse(line);
                if (row != null) {
                  return row;
                }
              }
            }
            if (piece.end() < file.length() && parser.endsInDoubt() && !verified.getAndSet(true)) {
              requireSound(file);
            }
            return null;
          } catch (OddmentException problem) {
            throw whole ? problem : verify(file).orElse(problem);
          }
        });
  }

  /** Throws the file's first fault, if it has one. */
  void requireSound(CsvFile file) {
    verify(file)
        .ifPresent(
            fault -> {
              throw fault;
            });
  }

  /**
   * Reads a whole file for its first fault. Faster readers see only a part of the file and know no
   * line numbers, so they come here for the error to report.
   */
  private Optional<OddmentException> verify(CsvFile file) {
    RowParser parser = new RowParser(file, columns, missing);
    Records records = open(new Piece(file, 0, file.length()));
    try {
      for (Records.Line line = records.next(); line != null; line = records.next()) {
        parser.requireKnownEscape(line, records.written());
        if (file.layout().isRow(line)) {
          parser.parse(line);
          parser.requireOneLine(line);
        }
      }
      return Optional.empty();
    } catch (OddmentException fault) {
      return Optional.of(fault);
    } finally {
      close(records, file);
    }
  }

  /** The records of a piece, which are closed when the task ends. */
  public Records openForTask(Piece piece) {
    Records records = open(piece);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> close(records, piece.file()));
    return records;
  }

  private Records open(Piece piece) {
    CsvFile file = piece.file();
    try {
      return new Records(
          file.path(),
          bytesOf(piece),
          file.charset(),
          file.dialect(),
          piece.start() == 0 ? file.skip() : 0);
    } catch (IOException e) {
      throw CsvFile.unreadable(file.path(), e);
    }
  }

  @SuppressWarnings(
      "deprecation") // The builder that replaces this constructor is not in Spark 3.5.
  private InputStream bytesOf(Piece piece) throws IOException {
    Path path = new Path(piece.file().path());
    if (piece.start() == 0 && piece.end() >= piece.file().length()) {
      return piece.file().compression().open(path, configuration.value());
    }
    FSDataInputStream in = path.getFileSystem(configuration.value()).open(path);
    long end =
        piece.end() >= piece.file().length() ? piece.file().length() : lineStart(in, piece.end());
    long start = piece.start() == 0 ? 0 : lineStart(in, piece.start());
    in.seek(start);
    return new BoundedInputStream(in, end - start);
  }

  /**
   * The first position from the given one that follows a line end. Cutting a CR LF only adds a
   * blank line.
   */
  private static long lineStart(FSDataInputStream in, long position) throws IOException {
    in.seek(position - 1);
    int next = in.read();
    while (next >= 0 && next != '\n' && next != '\r') {
      next = in.read();
    }
    return in.getPos();
  }

  private static void close(Records records, CsvFile file) {
    try {
      records.close();
    } catch (IOException e) {
      throw CsvFile.unreadable(file.path(), e);
    }
  }
}
