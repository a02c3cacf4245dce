package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_position;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.transform;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Literals;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import org.apache.spark.sql.Column;

/** Gives a set's members and a column's values one spelling, so that their JSON can be matched. */
final class Spellings {
  private Spellings() {}

  /**
   * A list named {@code values}, with each member as {@link #asInSuite} would be written if the
   * column held it, or null if the column cannot.
   */
  static Figure<String> ofMembers(InputColumn column, List<JsonNode> members) {
    Column held = held(column, members);
    Column values =
        needsRespelling(column, members)
            ? transform(held, member -> firstEqual(held, member))
            : held;
    return Figure.text(Json.of(List.of(values.as("values"))));
  }

  /**
   * The column, in which text that equals a member under its collation is spelled as the member.
   */
  static InputColumn asInSuite(InputColumn column, List<JsonNode> members) {
    return needsRespelling(column, members)
        ? column.with(coalesce(firstEqual(held(column, members), column.column()), column.column()))
        : column;
  }

  private static boolean needsRespelling(InputColumn column, List<JsonNode> members) {
    return column.isText() && !column.type().equals(StringType) && !members.isEmpty();
  }

  private static Column firstEqual(Column members, Column value) {
    return get(members, array_position(members, value).minus(1).cast(IntegerType));
  }

  private static Column held(InputColumn column, List<JsonNode> members) {
    return array(
        members.stream()
            .map(member -> Literals.toMatch(column.type(), member).orElse(lit(null)))
            .map(
                member -> {
                  Column held = Columns.tryCast(member, column.type());
                  return when(held.equalTo(member), held);
                })
            .toArray(Column[]::new));
  }
}
