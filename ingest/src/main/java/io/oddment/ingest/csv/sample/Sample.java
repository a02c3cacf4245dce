package io.oddment.ingest.csv.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.oddment.ingest.csv.fields.Dialect;
import io.oddment.ingest.csv.fields.LineFeeds;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.layout.Cells;
import io.oddment.ingest.csv.layout.Layout;
import io.oddment.ingest.csv.layout.Remarks;
import io.oddment.ingest.csv.layout.Shape;
import io.oddment.ingest.csv.layout.Table;
import io.oddment.ingest.csv.layout.Tables;
import io.oddment.ingest.csv.layout.Vocabulary;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.csv.storage.Compression;
import io.oddment.ingest.csv.storage.Encodings;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.function.QueryException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A file, and the rows that were read to detect it.
 *
 * @param complete whether these are all of its rows
 */
public record Sample(CsvFile file, List<Records.Line> rows, boolean complete) {
  /** The most that is read on the driver to settle a doubt. */
  public static final int LARGEST = 24 << 20;

  /** Holds a legend, or shows the rows of a last table. */
  private static final int TAIL_BYTES = 8 << 10;

  private static final int DIALECT_BYTES = 1 << 20;
  private static final int FEWEST_LINES = 10;
  private static final int GROWTH = 8;

  /**
   * Reads at least so many bytes, and more if they leave a doubt. Nothing for a file without a
   * table.
   */
  public static Optional<Sample> of(
      FileStatus status, int bytes, CsvOptions options, Configuration configuration) {
    try {
      return read(status, options.table() == null ? bytes : LARGEST, options, configuration);
    } catch (IOException e) {
      throw CsvFile.unreadable(status.getPath().toString(), e);
    }
  }

  private static Optional<Sample> read(
      FileStatus status, int bytes, CsvOptions options, Configuration configuration)
      throws IOException {
    String path = status.getPath().toString();
    Compression compression = Compression.of(status.getPath(), configuration);
    byte[] head;
    try (InputStream in = compression.open(status.getPath(), configuration)) {
      head = in.readNBytes(bytes);
    }
    boolean complete = head.length < bytes;
    boolean mayGrow = !complete && bytes < LARGEST;
    Charset charset =
        options.encoding() != null ? options.encoding() : Encodings.detect(head, path);
    String text = textOf(head, charset, options.skip());
    Dialect dialect = Dialect.detect(text, options.delimiter(), options.escape());
    List<Records.Line> lines = linesOf(path, head, charset, dialect, options.skip());
    if (!complete && !lines.isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    refuseLinesLostInQuotes(lines, path);
    Tables tables =
        Tables.find(Remarks.among(lines, text, dialect, options), complete, options, path);
    boolean runsOn =
        tables
            .largest()
            .filter(table -> table.end() == Layout.OPEN && table.rows().size() >= FEWEST_LINES)
            .isPresent();
    // Long details or comments may fill the sample before the table begins.
    boolean mayBeDetails =
        tables.largest().filter(table -> table.shape().width() < 2).isPresent()
            && bytes < DIALECT_BYTES / 2;
    if (mayGrow && (!runsOn || mayBeDetails)) {
      return read(status, Math.min(LARGEST, GROWTH * bytes), options, configuration);
    }
    if (tables.all().isEmpty()) {
      if (options.skip() > 0 && head.length > 0) {
        throw new QueryException(
            "skip => "
                + options.skip()
                + " leaves no table in "
                + (complete ? "" : "the first 24 MB of ")
                + path
                + ". Lower it.");
      }
      return Optional.empty();
    }
    Table table = tables.choose(options.table(), path);
    Layout layout = table.toLayout(dialect.isAligned());
    CsvFile file =
        new CsvFile(
            path,
            status.getLen(),
            compression,
            charset.name(),
            dialect,
            options.skip(),
            layout,
            tables.places(),
            options.multiline() || lines.stream().anyMatch(Records.Line::spansLines),
            head.length <= CsvFile.SMALLEST_PIECE || layout.firstLine() <= earlyLines(head));
    if (mayGrow
        && file.length() < LARGEST
        && file.canSplit()
        && !endsInRows(file, table.shape(), options, configuration)) {
      return read(status, LARGEST, options, configuration);
    }
    return Optional.of(new Sample(file, lines.stream().filter(layout::isRow).toList(), complete))
        .filter(sample -> !layout.names().isEmpty());
  }

  /** A title or a note is never parsed as a row, so nothing else would report its open quote. */
  private static void refuseLinesLostInQuotes(List<Records.Line> lines, String path) {
    for (Records.Line line : lines) {
      if (line.span() == Records.Span.UNCLOSED
          && line.field(line.fields().length - 1).contains("\n")) {
        throw CsvFile.faultyLine(
            path,
            line,
            "it opens a quote that is never closed. Mend the line, or set skip if it lies above the"
                + " table.");
      }
    }
  }

  private static String textOf(byte[] head, Charset charset, int skip) throws IOException {
    char[] text = new char[Math.min(head.length, DIALECT_BYTES)];
    try (Reader reader = new LineFeeds(new ByteArrayInputStream(head), charset, skip)) {
      return new String(text, 0, IOUtils.read(reader, text))
          .replace("\uFEFF", "")
          .replace(LineFeeds.END, "");
    }
  }

  private static List<Records.Line> linesOf(
      String path, byte[] bytes, Charset charset, Dialect dialect, int skip) throws IOException {
    List<Records.Line> lines = new ArrayList<>();
    try (Records records =
        new Records(path, new ByteArrayInputStream(bytes), charset, dialect, skip)) {
      Lazily.untilNull(records::next).forEachRemaining(lines::add);
    }
    return lines;
  }

  private static long earlyLines(byte[] head) {
    return new String(head, 0, CsvFile.SMALLEST_PIECE, ISO_8859_1).lines().count();
  }

  /**
   * False if the file ends in totals, notes or another table, which only the whole of it can place.
   */
  private static boolean endsInRows(
      CsvFile file, Shape shape, CsvOptions options, Configuration configuration)
      throws IOException {
    Path path = new Path(file.path());
    byte[] tail = new byte[(int) Math.min(file.length(), TAIL_BYTES)];
    try (FSDataInputStream in = path.getFileSystem(configuration).open(path)) {
      in.readFully(file.length() - tail.length, tail);
    }
    return linesOf(file.path(), tail, file.charset(), file.dialect(), 1).stream()
        .filter(file.layout()::isData)
        .map(line -> Cells.of(line, options.missing()))
        .allMatch(
            line ->
                (line.width() == shape.width() || file.layout().ragged())
                    && shape.clashes(line) <= shape.matches(line)
                    && !shape.lacksTime(line)
                    && !Vocabulary.isTotal(line.text(0))
                    && !(line.extent() == 1 && shape.width() > 1 && Shape.isProse(line)));
  }
}
