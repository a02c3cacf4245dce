package io.oddment.ingest.csv.fields;

import static java.util.Objects.requireNonNullElse;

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
public final class Records implements Closeable {
  /** How far the quoted text of a record reaches. */
  public enum Span {
    ONE_LINE,
    SEVERAL_LINES,
    /** A quote is open at the end of the bytes. */
    UNCLOSED
  }

  /** A record and the line where it starts. */
  public record Line(long number, String[] fields, Span span) {
    public boolean isBlank() {
      for (String field : fields) {
        if (!field.isEmpty()) {
          return false;
        }
      }
      return true;
    }

    public boolean spansLines() {
      return span != Span.ONE_LINE;
    }

    /** The fields up to the last that is not empty. */
    public int extent() {
      int extent = fields.length;
      while (extent > 0 && fields[extent - 1].isEmpty()) {
        extent--;
      }
      return extent;
    }

    /** The fields without the empty ones at the end. */
    public List<String> content() {
      return List.of(Arrays.copyOf(fields, extent()));
    }

    public String field(int position) {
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
  public Records(String file, InputStream bytes, Charset charset, Dialect dialect, int skip) {
    this.file = file;
    this.dialect = dialect;
    this.text = new LineFeeds(bytes, charset, skip);
    this.skip = skip;
    this.parser = dialect.newParser();
  }

  /** Null at the end. */
  public @Nullable Line next() {
    try {
      if (!begun) {
        begun = true;
        parser.beginParsing(text);
      }
      String[] fields = parser.parseNext();
      if (fields == null || (fields.length == 1 && LineFeeds.END.equals(fields[0]))) {
        return null;
      }
      Span span = spanOf(fields);
      if (span == Span.UNCLOSED) {
        fields[fields.length - 1] = fields[fields.length - 1].replace(LineFeeds.END, "");
      }
      Line line = new Line(skip + linesRead + 1, dialect.tidy(fields), span);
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

  /**
   * The last record as it was written, for an {@link EscapeWatch}. It is empty until the bytes have
   * shown a backslash, which spares most files the copy.
   */
  public String written() {
    return text.hasBackslash()
        ? requireNonNullElse(parser.getContext().currentParsedContent(), "")
        : "";
  }

  /** Takes fields that are not yet trimmed, since a line break may be their first or last part. */
  private static Span spanOf(@Nullable String[] fields) {
    Span span = Span.ONE_LINE;
    for (String field : fields) {
      if (field != null && field.indexOf('\n') >= 0) {
        span = field.endsWith(LineFeeds.END) ? Span.UNCLOSED : Span.SEVERAL_LINES;
      }
    }
    return span;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
