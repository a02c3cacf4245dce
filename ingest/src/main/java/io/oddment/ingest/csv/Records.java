package io.oddment.ingest.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import io.oddment.core.OddmentException;
import io.oddment.spark.function.QueryException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a stream of bytes, trimmed and numbered by line. */
final class Records implements Closeable {
  /** A record and the line where it starts. */
  record Line(long number, String[] fields) {
    boolean isBlank() {
      for (String field : fields) {
        if (!field.isEmpty()) {
          return false;
        }
      }
      return true;
    }

    boolean spansLines() {
      return Arrays.stream(fields).anyMatch(field -> field.indexOf('\n') >= 0);
    }

    /** The fields up to the last that is not empty. */
    int extent() {
      int extent = fields.length;
      while (extent > 0 && fields[extent - 1].isEmpty()) {
        extent--;
      }
      return extent;
    }

    /** The fields without the empty ones at the end. */
    List<String> content() {
      return List.of(Arrays.copyOf(fields, extent()));
    }

    String field(int position) {
      return position < fields.length ? fields[position] : "";
    }
  }

  private final String file;
  private final Dialect dialect;
  private final LineFeeds text;
  private final CsvParser parser;
  private final int skip;
  private boolean begun;
  private long linesRead;

  /** Takes the number of lines to pass over unread. */
  Records(String file, InputStream bytes, Charset charset, Dialect dialect, int skip) {
    this.file = file;
    this.dialect = dialect;
    this.text = new LineFeeds(bytes, charset, skip);
    this.skip = skip;
    this.parser = dialect.newParser();
  }

  /** Null at the end. */
  @Nullable Line next() {
    try {
      if (!begun) {
        begun = true;
        parser.beginParsing(text);
      }
      String[] fields = parser.parseNext();
      if (fields == null) {
        return null;
      }
      Line line = new Line(skip + linesRead + 1, dialect.tidy(fields));
      linesRead = parser.getContext().currentLine();
      text.recordEnded();
      return line;
    } catch (TextParsingException | IllegalStateException e) {
      Throwable cause = org.apache.commons.lang3.exception.ExceptionUtils.getRootCause(e);
      if (cause instanceof OddmentException ours) {
        throw ours;
      }
      String problem =
          cause instanceof IOException
              ? cause.getMessage()
              : "a row has more than " + Dialect.MAX_FIELDS + " fields";
      throw new QueryException(
          file
              + " cannot be read from line "
              + (skip + linesRead + 1)
              + " on: "
              + problem
              + ". Mend the file or export it again.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
