package io.oddment.watch.check;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.SqlText;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.BooleanType;
import org.jspecify.annotations.Nullable;

/** Names a segment by the SQL condition that selects its rows. */
final class Segments {
  private Segments() {}

  /** Takes the values as text. It is empty for a table that has no segments. */
  static String condition(List<InputColumn> groups, List<@Nullable String> values) {
    return IntStream.range(0, groups.size())
        .mapToObj(i -> condition(groups.get(i), values.get(i)))
        .collect(joining(" AND "));
  }

  private static String condition(InputColumn group, @Nullable String value) {
    String column = SqlText.path(group.path());
    if (value == null) {
      return column + " IS NULL";
    } else if (group.isInteger() || group.type() instanceof BooleanType) {
      return column + " = " + value;
    }
    return (group.isText() ? column : "string(" + column + ")") + " = " + SqlText.literal(value);
  }
}
