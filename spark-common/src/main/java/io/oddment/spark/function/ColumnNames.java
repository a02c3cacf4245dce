package io.oddment.spark.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The text of a column argument, before it is matched with a table.
 *
 * @param texts each a column's exact name, or comma-separated references
 */
public record ColumnNames(List<String> texts) {
  static Optional<ColumnNames> of(Object value) {
    return value.equals(List.of())
        ? Optional.of(new ColumnNames(List.of()))
        : Values.list(value, element -> Values.as(String.class, element)).map(ColumnNames::new);
  }

  /** Splits at the commas that are outside backticks. */
  public static List<String> split(String text) {
    List<String> references = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == ',' && !quoted)) {
        references.add(text.substring(start, i).strip());
        start = i + 1;
      } else if (text.charAt(i) == '`') {
        quoted = !quoted;
      }
    }
    return references;
  }
}
