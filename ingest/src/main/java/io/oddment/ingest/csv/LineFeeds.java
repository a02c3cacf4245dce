package io.oddment.ingest.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/**
 * Decodes bytes into text whose lines all end in a line feed. An invalid byte becomes {@link
 * #INVALID}, so that the error can name its line, and a runaway line or quote is stopped.
 */
final class LineFeeds extends Reader {
  /** A noncharacter, which no real text holds. */
  static final char INVALID = '\uFFFF';

  private final Reader source;
  private boolean afterReturn;
  private boolean started;
  private long sinceRecord;
  private int linesToSkip;

  LineFeeds(InputStream bytes, Charset charset, int skip) {
    this.linesToSkip = skip;
    this.source =
        new InputStreamReader(
            bytes,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(INVALID)));
  }

  /** Tells that a record has ended, which resets the count towards the limit on its length. */
  void recordEnded() {
    sinceRecord = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset) {
      int count = source.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (!(c == '\n' && afterReturn) && (started || c != '\uFEFF')) {
          if (linesToSkip == 0) {
            buffer[end++] = c == '\r' ? '\n' : c;
          } else if (c == '\r' || c == '\n') {
            linesToSkip--;
          }
        }
        afterReturn = c == '\r';
        started = true;
      }
    }
    sinceRecord += end - offset;
    if (sinceRecord > Dialect.MAX_FIELD_LENGTH) {
      throw new IOException(
          "a row is longer than "
              + Dialect.MAX_FIELD_LENGTH
              + " characters; look for a quote that is never closed");
    }
    return end - offset;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
