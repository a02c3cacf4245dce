package io.oddment.watch.source;

import static java.util.stream.Collectors.joining;

import io.oddment.core.calendar.Period;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.SqlText;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.jspecify.annotations.Nullable;

/** Where the time of a table's rows is, and the SQL that reads it. */
public record TimeColumn(List<InputColumn> columns, Form form) {
  /** How the time is written. */
  public enum Form {
    /** A date or a timestamp. */
    TYPED,
    /** Such as '2026-03-10'. */
    DATE_TEXT,
    /** Such as '2026-03-10T08:30:00Z'. */
    TIME_TEXT,
    /** Such as 20260310, as a number or as text. */
    DIGITS,
    /** Three columns: the year, the month and the day. */
    PARTS
  }

  /** Enough to tell dates from other text, at no cost to speak of. */
  private static final int SAMPLE_ROWS = 100;

  private static final String YEAR = "(19|20)\\d\\d";
  private static final String MONTH = "(0[1-9]|1[0-2])";
  private static final String DAY = "(0[1-9]|[12]\\d|3[01])";
  private static final String ISO_DATE = YEAR + "-" + MONTH + "-" + DAY;

  private static final Map<Form, Pattern> SPELLINGS =
      Map.of(
          Form.DATE_TEXT, Pattern.compile(ISO_DATE),
          Form.TIME_TEXT, Pattern.compile(ISO_DATE + "[T ]\\d\\d:\\d\\d.*"),
          Form.DIGITS, Pattern.compile(YEAR + MONTH + DAY));

  /** Those of some columns that hold times. For text and whole numbers it reads a few rows. */
  static List<TimeColumn> among(Dataset<Row> rows, List<InputColumn> columns) {
    List<InputColumn> untyped =
        columns.stream().filter(column -> column.isText() || column.isInteger()).toList();
    List<Row> sample =
        untyped.isEmpty()
            ? List.of()
            : rows.select(
                    untyped.stream()
                        .map(column -> column.column().cast(DataTypes.StringType))
                        .toArray(Column[]::new))
                .takeAsList(SAMPLE_ROWS);
    List<TimeColumn> found = new ArrayList<>();
    for (InputColumn column : columns) {
      int position = untyped.indexOf(column);
      Optional<Form> form =
          position < 0
              ? Optional.of(Form.TYPED).filter(typed -> column.isTemporal())
              : formOf(
                  sample.stream()
                      .map(row -> row.getString(position))
                      .filter(Objects::nonNull)
                      .toList());
      form.ifPresent(known -> found.add(new TimeColumn(List.of(column), known)));
    }
    return found;
  }

  /** The form that most values have, since a few may be placeholders. */
  private static Optional<Form> formOf(List<String> values) {
    return SPELLINGS.entrySet().stream()
        .filter(
            form ->
                2 * values.stream().filter(form.getValue().asMatchPredicate()).count()
                    > values.size())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Takes the form that the columns had before, if that is known. */
  public static TimeColumn named(
      Dataset<Row> rows, List<InputColumn> columns, @Nullable Form known) {
    if (columns.size() == 3
        && columns.stream().allMatch(column -> column.isText() || column.isInteger())) {
      return new TimeColumn(columns, Form.PARTS);
    } else if (columns.size() == 1
        && known != null
        && known != Form.TYPED
        && !columns.get(0).isTemporal()) {
      return new TimeColumn(columns, known);
    }
    return among(rows, columns).stream()
        .findFirst()
        .filter(unused -> columns.size() == 1)
        .orElseThrow(
            () ->
                new QueryException(
                    "order_by is "
                        + String.join(", ", InputColumn.names(columns))
                        + ", which holds no times. Name a date, a timestamp, values such as"
                        + " '2026-03-10' or 20260310, or the year, the month and the day."));
  }

  public List<String> names() {
    return InputColumn.names(columns);
  }

  public boolean hasHours() {
    return form == Form.TIME_TEXT
        || (form == Form.TYPED && !(columns.get(0).type() instanceof DateType));
  }

  /** A date or a timestamp, which is NULL where the time cannot be read. */
  public String sql() {
    String first = SqlText.path(columns.get(0).path());
    return switch (form) {
      case TYPED -> first;
      case DATE_TEXT -> "try_cast(" + first + " AS DATE)";
      case TIME_TEXT -> "try_cast(" + first + " AS TIMESTAMP)";
      case DIGITS ->
          "try_cast(regexp_replace(string(" + first + "), '^(....)(..)', '$1-$2-') AS DATE)";
      case PARTS ->
          columns.stream()
              .map(column -> "string(" + SqlText.path(column.path()) + ")")
              .collect(joining(" || '-' || ", "try_cast(", " AS DATE)"));
    };
  }

  /**
   * The condition for the rows from one time to before another. Where it can, it compares the bare
   * column, so that any source can skip partitions and files by it.
   */
  public String between(LocalDateTime from, LocalDateTime to) {
    String compared =
        form == Form.TIME_TEXT || form == Form.PARTS ? sql() : SqlText.path(columns.get(0).path());
    return compared + " >= " + literal(from) + " AND " + compared + " < " + literal(to);
  }

  /** The start of each row's period, as a TIMESTAMP_NTZ. */
  public Column startOf(Period period) {
    return functions
        .date_trunc(period.name(), functions.expr(sql()))
        .cast(DataTypes.TimestampNTZType);
  }

  private String literal(LocalDateTime time) {
    InputColumn first = columns.get(0);
    String date = time.toLocalDate().toString();
    if (form == Form.DIGITS) {
      String digits = date.replace("-", "");
      return first.isText() ? SqlText.literal(digits) : digits;
    } else if (form == Form.DATE_TEXT) {
      return SqlText.literal(date);
    } else if (!hasHours()) {
      return "DATE '" + date + "'";
    }
    String type = first.type() instanceof TimestampNTZType ? "TIMESTAMP_NTZ" : "TIMESTAMP";
    return type + " '" + date + " " + time.toLocalTime() + ":00'";
  }
}
