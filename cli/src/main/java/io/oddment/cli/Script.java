package io.oddment.cli;

import java.util.ArrayList;
import java.util.List;

/** Splits SQL text at the semicolons that are outside quotes and comments. */
final class Script {
  /** A statement and the line where it starts, comments before it aside. */
  record Statement(int line, String sql) {}

  private final String text;
  private int position;

  private Script(String text) {
    this.text = text;
  }

  static List<Statement> split(String text) {
    return new Script(text.startsWith("\uFEFF") ? text.substring(1) : text).statements();
  }

  /** Whether the text holds no statement that still lacks its semicolon. */
  static boolean isComplete(String text) {
    // A word on a further line is a statement of its own only if the last one has ended.
    return split(text + "\nx").size() > split(text).size();
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    int line = 1;
    int counted = 0;
    while (position < text.length()) {
      if (Character.isWhitespace(text.charAt(position)) || text.charAt(position) == ';') {
        position++;
      } else if (!skipComment()) {
        int start = position;
        line += (int) text.substring(counted, start).chars().filter(c -> c == '\n').count();
        counted = start;
        skipStatement();
        statements.add(new Statement(line, text.substring(start, position).strip()));
      }
    }
    return statements;
  }

  private void skipStatement() {
    while (position < text.length() && text.charAt(position) != ';') {
      if (!skipComment() && !skipQuoted()) {
        position++;
      }
    }
  }

  /** Block comments nest. One that never ends is left for Spark to report. */
  private boolean skipComment() {
    if (text.startsWith("--", position)) {
      int end = text.indexOf('\n', position);
      position = end < 0 ? text.length() : end;
      return true;
    }
    int depth = 0;
    for (int i = position; text.startsWith("/*", position) && i < text.length(); i++) {
      if (text.startsWith("/*", i) || text.startsWith("*/", i)) {
        depth += text.charAt(i++) == '/' ? 1 : -1;
        if (depth == 0) {
          position = i + 1;
          return true;
        }
      }
    }
    return false;
  }

  private boolean skipQuoted() {
    char quote = text.charAt(position);
    if ("'\"`".indexOf(quote) < 0) {
      return false;
    }
    boolean raw =
        quote == '`' || text.substring(Math.max(0, position - 2), position).matches("(?s)\\W?[rR]");
    position++;
    while (position < text.length() && text.charAt(position) != quote) {
      position += !raw && text.charAt(position) == '\\' ? 2 : 1;
    }
    position = Math.min(position + 1, text.length());
    return true;
  }
}
