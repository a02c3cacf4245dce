package io.oddment.ingest.csv.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.ingest.csv.fields.Dialect;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.layout.Layout;
import io.oddment.ingest.csv.layout.Tables;
import io.oddment.ingest.csv.storage.Compression;
import io.oddment.ingest.csv.storage.Encodings;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * One file, and how it was saved.
 *
 * @param skip the lines that the caller asked to pass over
 * @param tables all that the sample showed, the chosen one among them
 * @param multiline whether quoted text holds line breaks, so that the file cannot be cut at any
 *     line
 * @param startsEarly whether the first row lies in the first piece, however small the pieces are
 */
public record CsvFile(
    String path,
    long length,
    Compression compression,
    String encoding,
    Dialect dialect,
    int skip,
    Layout layout,
    List<Tables.Place> tables,
    boolean multiline,
    boolean startsEarly)
    implements Serializable {
  /** Large enough that titles and the header lie in the first piece. */
  public static final int SMALLEST_PIECE = 4 << 20;

  public static OddmentException unreadable(String path, IOException cause) {
    return new QueryException(
        path
            + " cannot be read: "
            + requireNonNullElse(cause.getMessage(), "it ends too soon")
            + ". Check the file, or export it again.",
        cause);
  }

  /** The error for a record, with its line. */
  public static OddmentException faultyLine(String path, Records.Line line, String problem) {
    return new QueryException(
        "line " + line.number() + " of " + path + " cannot be read: " + problem);
  }

  public Charset charset() {
    return Charset.forName(encoding);
  }

  public boolean canSplit() {
    return compression == Compression.NONE
        && !multiline
        && startsEarly
        && layout.endLine() == Layout.OPEN
        && Encodings.canSplit(charset());
  }

  /** Whether some reader may cut the file at any line end, even one inside quotes. */
  public boolean mayBeCut() {
    return suitsSpark() || (canSplit() && length > SMALLEST_PIECE);
  }

  /**
   * Whether Spark's own lines give the same rows. It knows no titles, and reads a path as a
   * pattern.
   */
  public boolean suitsSpark() {
    Path file = new Path(path);
    return charset().equals(UTF_8)
        && !multiline
        && !dialect.isAligned()
        && !layout.ragged()
        && layout.asides().isEmpty()
        && layout.endLine() == Layout.OPEN
        && skip == 0
        && layout.firstLine() == (layout.header().size() > 1 ? 2 : 1)
        && compression.matchesName(file)
        && !Pattern.compile("[\\\\{}\\[\\]*?]|/[_.][^/]*$").matcher(path).find();
  }
}
