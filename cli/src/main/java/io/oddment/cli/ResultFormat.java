package io.oddment.cli;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.spark.catalyst.column.Columns;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The ways to print a result. CSV and JSON stream every row; a table is for reading. */
enum ResultFormat {
  TABLE {
    @Override
    void print(Dataset<Row> result, PrintWriter out, PrintWriter err, int width) {
      List<Row> rows = asText(result.limit(TABLE_ROWS + 1)).collectAsList();
      out.print(
          TextTable.render(
              result.schema(), rows.subList(0, Math.min(TABLE_ROWS, rows.size())), width));
      if (rows.size() > TABLE_ROWS) {
        out.flush();
        err.println(
            "Only the first " + TABLE_ROWS + " rows are shown. --format csv prints them all.");
      }
    }
  },

  CSV {
    @Override
    void print(Dataset<Row> result, PrintWriter out, PrintWriter err, int width) {
      StructField[] fields = result.schema().fields();
      Iterator<Row> rows = asText(result).toLocalIterator();
      // Asked first, so that a query that fails at once prints no header.
      boolean any = rows.hasNext();
      out.println(
          Arrays.stream(fields).map(field -> csvCell(field.name(), true)).collect(joining(",")));
      if (any) {
        forEach(
            rows,
            out,
            row ->
                IntStream.range(0, fields.length)
                    .mapToObj(
                        i ->
                            csvCell(
                                row.getString(i), !(fields[i].dataType() instanceof NumericType)))
                    .collect(joining(",")));
      }
    }
  },

  JSON {
    @Override
    void print(Dataset<Row> result, PrintWriter out, PrintWriter err, int width) {
      Map<String, String> options =
          Map.of(
              "ignoreNullFields",
              "false",
              "timestampFormat",
              "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
              "timestampNTZFormat",
              "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");
      forEach(
          result
              .select(to_json(struct(Columns.array(Columns.of(result))), options))
              .toLocalIterator(),
          out,
          row -> row.getString(0));
    }
  };

  private static final int TABLE_ROWS = 1000;
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\\t\\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^$");

  /** Wraps to the width that the launcher found, if it writes to a terminal. */
  void print(Dataset<Row> result, PrintWriter out, PrintWriter err) {
    print(result, out, err, Integer.getInteger("oddment.columns", 0));
  }

  /** Takes the width of the terminal, or 0 to wrap nothing. */
  abstract void print(Dataset<Row> result, PrintWriter out, PrintWriter err, int width);

  /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  static String csvCell(@Nullable String value, boolean isText) {
    if (value == null) {
      return "";
    }
    String safe = isText && FORMULA.matcher(value).lookingAt() ? "'" + value : value;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  private static Dataset<Row> asText(Dataset<Row> result) {
    return result.select(
        Columns.of(result).stream().map(column -> column.cast(StringType)).toArray(Column[]::new));
  }

  /** Stops early once the reader has gone, as after {@code | head}. */
  private static void forEach(Iterator<Row> rows, PrintWriter out, Function<Row, String> line) {
    for (long count = 1; rows.hasNext() && (count % 4096 != 0 || !out.checkError()); count++) {
      out.println(line.apply(rows.next()));
    }
  }
}
