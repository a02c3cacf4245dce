package io.oddment.functions.explain;

import io.oddment.core.cause.Cause;
import io.oddment.core.cause.Causes;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.SqlText;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column that segments are made of, and the words and SQL for each of its values.
 *
 * @param sql an expression for the column
 * @param edges where each band but the first starts, ascending; none if values stand for themselves
 */
record Dimension(String name, String sql, Kind kind, ZoneId zone, List<BigDecimal> edges)
    implements Serializable {
  private static final String NAN = "NaN";

  /** Takes the type that holds the column's values in both tables. */
  static Dimension of(InputColumn column, DataType type, ZoneId zone) {
    String sql = SqlText.path(column.path());
    boolean isCollated = column.isText() && !column.type().sql().equals("STRING");
    return new Dimension(
        column.name(),
        isCollated ? "collate(" + sql + ", 'UTF8_BINARY')" : sql,
        Kind.of(type),
        zone,
        List.of());
  }

  Dimension withEdges(List<BigDecimal> starts) {
    return new Dimension(name, sql, kind, zone, starts);
  }

  /**
   * The number of the band that holds a value, or the value itself. The other methods take this.
   */
  @Nullable String classify(@Nullable String value) {
    if (value == null || !isBand(value)) {
      return value;
    }
    if (value.endsWith("Infinity")) {
      return Integer.toString(value.startsWith("-") ? 0 : edges.size());
    }
    int place = Collections.binarySearch(edges, new BigDecimal(value));
    return Integer.toString(Math.abs(place + 1));
  }

  /** Such as "DE", or "10 to under 20". */
  @Nullable String label(@Nullable String value) {
    if (value == null) {
      return null;
    }
    if (!isBand(value)) {
      return kind.show(value, zone);
    }
    int band = Integer.parseInt(value);
    if (band == 0) {
      return (kind.isTime() ? "before " : "under ") + kind.show(edge(0), zone);
    }
    String start = kind.show(edge(band - 1), zone);
    if (band == edges.size()) {
      return start + (kind.isTime() ? " or later" : " or more");
    }
    return start + (kind.isTime() ? " to before " : " to under ") + kind.show(edge(band), zone);
  }

  String phrase(@Nullable String value) {
    return value != null && isBand(value)
        ? name + " " + label(value)
        : Causes.phrase(new Cause.Condition(name, label(value)));
  }

  String filter(@Nullable String value) {
    if (value == null) {
      return sql + " IS NULL";
    }
    if (!isBand(value)) {
      return sql + " = " + kind.literal(value, zone);
    }
    int band = Integer.parseInt(value);
    List<String> conditions = new ArrayList<>();
    if (band > 0) {
      conditions.add(sql + " >= " + kind.literal(edge(band - 1), zone));
    }
    if (band < edges.size()) {
      conditions.add(sql + " < " + kind.literal(edge(band), zone));
    } else if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
      // Spark sorts NaN above every number.
      conditions.add("NOT isnan(" + sql + ")");
    }
    return String.join(" AND ", conditions);
  }

  private boolean isBand(String value) {
    return !edges.isEmpty() && !value.equals(NAN);
  }

  private String edge(int index) {
    return edges.get(index).toPlainString();
  }
}
