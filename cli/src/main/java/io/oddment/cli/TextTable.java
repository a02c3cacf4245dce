package io.oddment.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Lays rows out in aligned columns, for a terminal. */
final class TextTable {
  private static final Pattern WIDE =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\p{IsKatakana}\\uFF01-\\uFF60]");

  private TextTable() {}

  /** Takes rows whose values are already text, and the schema that they had before. */
  static String render(StructType schema, List<Row> rows) {
    if (schema.size() == 1
        && rows.stream().anyMatch(row -> String.valueOf(row.getString(0)).contains("\n"))) {
      // A document, such as the output of EXPLAIN or DESCRIBE FUNCTION.
      return rows.stream()
          .map(row -> printable(String.valueOf(row.getString(0)), "[\\p{Cc}&&[^\\n]]") + "\n")
          .collect(joining());
    }
    List<List<String>> lines =
        new ArrayList<>(List.of(Arrays.stream(schema.fieldNames()).map(TextTable::cell).toList()));
    for (Row row : rows) {
      lines.add(IntStream.range(0, schema.size()).mapToObj(i -> cell(row.getString(i))).toList());
    }
    int[] widths =
        IntStream.range(0, schema.size())
            .map(i -> lines.stream().mapToInt(line -> width(line.get(i))).max().orElse(0))
            .toArray();
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder table = new StringBuilder();
    for (List<String> line : lines) {
      StringJoiner cells = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(line.get(i)));
        cells.add(
            schema.fields()[i].dataType() instanceof NumericType
                ? padding + line.get(i)
                : line.get(i) + padding);
      }
      table.append(cells.toString().stripTrailing()).append('\n');
    }
    return table.append('\n').toString();
  }

  private static String cell(@Nullable String text) {
    return text == null ? "NULL" : printable(text, "\\p{Cc}");
  }

  /** Control characters in the data must not reach the terminal. */
  private static String printable(String text, String controls) {
    return text.replaceAll(controls, " ");
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length()) + (int) WIDE.matcher(text).results().count();
  }
}
