package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;

/** Writes names and values into SQL, so that they stay names and values. */
public final class SqlText {
  private SqlText() {}

  /** A name in backticks. */
  public static String name(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** The name of a field or a table, from its parts. */
  public static String path(List<String> names) {
    return names.stream().map(SqlText::name).collect(joining("."));
  }

  /** Spark replaces ${name} before it parses a statement, so that brace is escaped too. */
  public static String literal(String text) {
    StringBuilder literal = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character == '\'' || character == '\\') {
        literal.append('\\').append(character);
      } else if (Character.isISOControl(character) || text.startsWith("${", i - 1)) {
        literal.append('\\').append(String.format(Locale.ROOT, "u%04X", (int) character));
      } else {
        literal.append(character);
      }
    }
    return literal.append('\'').toString();
  }
}
