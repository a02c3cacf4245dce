package io.oddment.cli;

import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;

/** Tells JLine where a word ends, and that a statement goes on until its semicolon. */
final class StatementParser extends DefaultParser {
  StatementParser() {
    setEscapeChars(null);
    setQuoteChars(new char[0]);
  }

  static boolean leaves(String text) {
    return text.matches("(?i)\\s*(exit|quit)\\s*;?\\s*");
  }

  static boolean asksForHelp(String text) {
    return text.matches("(?i)\\s*(help|\\?)\\s*;?\\s*");
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE
        && !leaves(line)
        && !asksForHelp(line)
        && !Script.isComplete(line)) {
      throw new EOFError(-1, -1, "A semicolon ends the statement", ";");
    }
    ParsedLine words = super.parse(line, cursor, context);
    // JLine would put a completion such as "value => " in quotes, as a shell does.
    return new ArgumentList(
        line,
        words.words(),
        words.wordIndex(),
        words.wordCursor(),
        cursor,
        null,
        words.wordCursor(),
        words.word().length()) {
      @Override
      public CharSequence escape(CharSequence candidate, boolean complete) {
        return candidate;
      }
    };
  }

  @Override
  public boolean isDelimiterChar(CharSequence text, int position) {
    return !Character.isLetterOrDigit(text.charAt(position)) && text.charAt(position) != '_';
  }
}
