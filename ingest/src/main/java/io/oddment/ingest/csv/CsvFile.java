package io.oddment.ingest.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.function.QueryException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * One file, and how it was saved.
 *
 * @param multiline whether quoted text holds line breaks, so that the file cannot be cut at any
 *     line
 */
record CsvFile(
    String path,
    long length,
    Compression compression,
    String encoding,
    Dialect dialect,
    Layout layout,
    boolean multiline)
    implements Serializable {
  /** A file, and the rows that were read to detect it. */
  record Sampled(CsvFile file, List<Records.Line> rows) {}

  /** Nothing for a file without a table. */
  static Optional<Sampled> sample(
      FileStatus status, int bytes, CsvOptions options, Configuration configuration) {
    String path = status.getPath().toString();
    try {
      Compression compression = Compression.of(status.getPath(), configuration);
      byte[] head;
      try (InputStream in = compression.open(status.getPath(), configuration)) {
        head = in.readNBytes(bytes);
      }
      boolean complete = head.length < bytes;
      Charset charset =
          options.encoding() != null ? options.encoding() : Encodings.detect(head, path);
      Dialect dialect =
          Dialect.detect(
              new String(head, 0, Math.min(head.length, 1 << 20), charset)
                  .replaceAll("\r\n?", "\n")
                  .replace("\uFEFF", ""),
              options.delimiter());
      List<Records.Line> lines = new ArrayList<>();
      try (Records records = new Records(path, new ByteArrayInputStream(head), charset, dialect)) {
        Lazily.untilNull(records::next).forEachRemaining(lines::add);
      }
      if (!complete && lines.size() < 10 && bytes < 2 * Dialect.MAX_FIELD_LENGTH) {
        return sample(status, 8 * bytes, options, configuration);
      }
      if (!complete) {
        lines.remove(lines.size() - 1);
      }
      Layout layout =
          new LayoutDetector(lines, options.missing()).detect(options.header(), complete);
      CsvFile file =
          new CsvFile(
              path,
              status.getLen(),
              compression,
              charset.name(),
              dialect,
              layout,
              options.multiline() || lines.stream().anyMatch(Records.Line::spansLines));
      return Optional.of(new Sampled(file, lines.stream().filter(layout::isRow).toList()))
          .filter(sampled -> !layout.names().isEmpty());
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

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
        && layout.footerLine() == 0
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
        && layout.footerLine() == 0
        && layout.firstLine() == (layout.header().size() > 1 ? 2 : 1)
        && compression.matchesName(file)
        && !Pattern.compile("[\\\\{}\\[\\]*?]|/[_.][^/]*$").matcher(path).find();
  }
}
