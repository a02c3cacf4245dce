package io.oddment.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Lays rows out in aligned columns, for a terminal. */
final class TextTable {
  private static final Pattern WIDE =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\p{IsKatakana}\\uFF01-\\uFF60]");

  private static final String GAP = "  ";

  /** Text in a narrower column is harder to read than a table that is too wide. */
  private static final int NARROWEST = 24;

  private TextTable() {}

  /** Takes rows whose values are already text, and the schema that they had before. */
  static String render(StructType schema, List<Row> rows, int mostWidth) {
    if (schema.size() == 1
        && rows.stream().anyMatch(row -> String.valueOf(row.getString(0)).contains("\n"))) {
      // A document, such as the output of EXPLAIN or DESCRIBE FUNCTION.
      return rows.stream()
          .map(row -> printable(String.valueOf(row.getString(0))) + "\n")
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
    if (mostWidth > 0) {
      narrow(widths, schema, mostWidth);
    }
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder table = new StringBuilder();
    for (List<String> line : lines.stream().flatMap(whole -> wrapped(whole, widths)).toList()) {
      StringJoiner cells = new StringJoiner(GAP);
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
    return text == null ? "NULL" : printable(text).replace('\n', ' ');
  }

  /** Control characters in the data must not reach the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  /** Takes from the widest column of text, until the table fits or no such column can give more. */
  private static void narrow(int[] widths, StructType schema, int mostWidth) {
    for (int excess = Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1) - mostWidth;
        excess > 0;
        excess--) {
      IntStream.range(0, widths.length)
          .boxed()
          .filter(i -> schema.fields()[i].dataType() instanceof StringType && widths[i] > NARROWEST)
          .max(Comparator.comparingInt(i -> widths[i]))
          .ifPresent(i -> widths[i]--);
    }
  }

  /** A row as several lines, with each cell broken between words where it can be. */
  private static Stream<List<String>> wrapped(List<String> row, int[] widths) {
    List<List<String>> cells =
        IntStream.range(0, row.size()).mapToObj(i -> linesOf(row.get(i), widths[i])).toList();
    return IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(1))
        .mapToObj(
            line -> cells.stream().map(cell -> line < cell.size() ? cell.get(line) : "").toList());
  }

  private static List<String> linesOf(String cell, int most) {
    List<String> lines = new ArrayList<>();
    String rest = cell;
    while (width(rest) > most) {
      int end = rest.offsetByCodePoints(0, Math.min(most, rest.codePointCount(0, rest.length())));
      while (width(rest.substring(0, end)) > most) {
        end = rest.offsetByCodePoints(end, -1);
      }
      int space = rest.lastIndexOf(' ', end);
      lines.add(rest.substring(0, space > 0 ? space : end));
      rest = rest.substring(space > 0 ? space + 1 : end);
    }
    lines.add(rest);
    return lines;
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length()) + (int) WIDE.matcher(text).results().count();
  }
}
