package io.oddment.ingest.csv.fields;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/**
 * Decodes bytes into text whose lines all end in a line feed. An invalid byte becomes {@link
 * #INVALID}, so that the error can name its line, and a runaway line or quote is stopped.
 */
public final class LineFeeds extends Reader {
  /** A noncharacter, which no real text holds. */
  public static final char INVALID = '\uFFFF';

  /**
   * Another noncharacter, which stands on a line of its own after the text. A field that takes it
   * in has a quote that is never closed.
   */
  public static final String END = "\uFDD0";

  private final Reader source;
  private final Reader ending = new StringReader("\n" + END);
  private boolean inLine;
  private boolean afterReturn;
  private boolean started;
  private boolean hasBackslash;
  private long sinceRecord;
  private int linesToSkip;

  public LineFeeds(InputStream bytes, Charset charset, int skip) {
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

  /** Whether the text so far holds a backslash. */
  boolean hasBackslash() {
    return hasBackslash;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset) {
      int count = source.read(buffer, offset, length);
      if (count < 0) {
        return readEnding(buffer, offset, length);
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
        if (c == '\\') {
          hasBackslash = true;
        }
      }
    }
    inLine = buffer[end - 1] != '\n';
    sinceRecord += end - offset;
    if (sinceRecord > Dialect.MAX_FIELD_LENGTH) {
      throw new IOException(
          "a row is longer than "
              + Dialect.MAX_FIELD_LENGTH
              + " characters; look for a quote that is never closed");
    }
    return end - offset;
  }

  private int readEnding(char[] buffer, int offset, int length) throws IOException {
    if (!inLine) {
      inLine = ending.read() >= 0;
    }
    return ending.read(buffer, offset, length);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
