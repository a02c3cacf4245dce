package io.oddment.ingest.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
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
record CsvFile(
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

  static OddmentException unreadable(String path, IOException cause) {
    return new QueryException(
        path
            + " cannot be read: "
            + requireNonNullElse(cause.getMessage(), "it ends too soon")
            + ". Check the file, or export it again.",
        cause);
  }

  Charset charset() {
    return Charset.forName(encoding);
  }

  boolean canSplit() {
    return compression == Compression.NONE
        && !multiline
        && startsEarly
        && layout.endLine() == Layout.OPEN
        && Encodings.canSplit(charset());
  }

  /**
   * Whether Spark's own lines give the same rows. It knows no titles, and reads a path as a
   * pattern.
   */
  boolean suitsSpark() {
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
