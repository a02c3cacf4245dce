package io.oddment.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Profiles of rows that are written as arrays. */
public final class Profiles {
  private Profiles() {}

  public static WatchedColumn whole(String name) {
    return new WatchedColumn(name, "BIGINT", WatchedColumn.Kind.WHOLE);
  }

  public static WatchedColumn number(String name) {
    return new WatchedColumn(name, "DOUBLE", WatchedColumn.Kind.NUMBER);
  }

  public static WatchedColumn text(String name) {
    return new WatchedColumn(name, "STRING", WatchedColumn.Kind.TEXT);
  }

  /** A value after those of the columns is the row's time, in hours from the period's start. */
  public static TableProfile of(List<WatchedColumn> columns, List<Object[]> rows) {
    TableProfile profile = new TableProfile(columns);
    for (Object[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        if (i == columns.size()) {
          profile.addTime((Double) row[i]);
        } else if (row[i] instanceof String text) {
          byte[] bytes = text.getBytes(UTF_8);
          profile.add(i, bytes, bytes.length);
        } else if (row[i] instanceof Long whole) {
          profile.add(i, (double) whole, whole);
        } else if (row[i] instanceof Double number) {
          profile.add(i, number);
        }
      }
      profile.endRow(0);
    }
    return profile;
  }

  public static Observed measure(List<WatchedColumn> columns, List<Object[]> rows) {
    return of(columns, rows).measure(columns);
  }
}
