package io.oddment.watch.source;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.SqlText;
import io.oddment.spark.function.Values;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The name of a table, or a pattern in whose parts {@code *} stands for any text. */
public record TableName(List<String> parts) {
  /** Reads a name such as {@code shop.orders}, in which a part may be in backticks. */
  public static TableName parse(String text) {
    return Columns.parseReference(text.strip())
        .filter(parts -> !parts.isEmpty() && !parts.contains(""))
        .map(TableName::new)
        .orElseThrow(
            () ->
                new QueryException(
                    Values.show(text)
                        + " is not the name of a table, nor a pattern such as 'shop.*'."));
  }

  public boolean isPattern() {
    return parts.stream().anyMatch(part -> part.contains("*"));
  }

  /** Whether it stands for a table, in any letter case. */
  public boolean matches(TableName table) {
    return parts.size() == table.parts.size()
        && IntStream.range(0, parts.size())
            .allMatch(i -> matches(parts.get(i), table.parts.get(i)));
  }

  static boolean matches(String pattern, String name) {
    if (!pattern.contains("*")) {
      return pattern.equalsIgnoreCase(name);
    }
    String regex =
        Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).collect(joining(".*"));
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
        .matcher(name)
        .matches();
  }

  TableName child(String name) {
    return new TableName(Stream.concat(parts.stream(), Stream.of(name)).toList());
  }

  public String sql() {
    return SqlText.path(parts);
  }

  /** As people write it, and as {@link #parse} reads it. */
  @Override
  public String toString() {
    return parts.stream()
        .map(part -> part.matches("[\\w*-]+") ? part : SqlText.name(part))
        .collect(joining("."));
  }
}
