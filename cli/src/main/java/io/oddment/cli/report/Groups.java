package io.oddment.cli.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.xxhash64;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/** The columns that tell the groups of a report apart. There may be none. */
record Groups(List<InputColumn> columns) {
  /** It differs also between groups whose names read alike. */
  Column key() {
    Column[] parts =
        columns.stream()
            .flatMap(group -> Stream.of(group.column(), group.column().isNull()))
            .toArray(Column[]::new);
    return parts.length == 0 ? lit(0L) : xxhash64(parts);
  }

  /** The values of a row's group, as text. */
  Column name() {
    return concat_ws(
        ", ",
        columns.stream()
            .map(group -> coalesce(group.column().cast(StringType), lit("NULL")))
            .toArray(Column[]::new));
  }

  /** The names of the columns. */
  String heading() {
    return String.join(", ", InputColumn.names(columns));
  }
}
