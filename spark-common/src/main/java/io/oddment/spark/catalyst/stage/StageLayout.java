package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.version.Scala;
import java.io.Serializable;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.codegen.GenerateUnsafeRowJoiner$;
import org.apache.spark.sql.catalyst.expressions.codegen.UnsafeRowJoiner;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The expressions of a stage, as a task needs them.
 *
 * @param computed the columns of the rows that the operator makes
 * @param output those of them that are returned
 */
record StageLayout(
    List<Attribute> input,
    List<Expression> groups,
    List<Expression> arguments,
    List<Attribute> computed,
    List<Expression> output)
    implements Serializable {

  UnsafeProjection projectGroups() {
    return UnsafeProjection.create(Scala.seq(groups), Scala.seq(input));
  }

  /** Compares input rows by their groups. */
  BaseOrdering groupOrder() {
    return RowOrdering.create(ascending(groups), Scala.seq(input));
  }

  static scala.collection.immutable.List<SortOrder> ascending(List<Expression> keys) {
    return Scala.seq(
        keys.stream()
            .map(
                key ->
                    new SortOrder(
                        key, Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seq(List.of())))
            .toList());
  }

  UnsafeProjection projectArguments() {
    return UnsafeProjection.create(Scala.seq(arguments), Scala.seq(input));
  }

  /** Turns the rows that an operator made into those that are returned. */
  JavaRDD<InternalRow> project(JavaRDD<InternalRow> made) {
    return made.mapPartitions(rows -> Lazily.map(rows, projectOutput()::apply));
  }

  UnsafeProjection projectOutput() {
    return UnsafeProjection.create(Scala.seq(output), Scala.seq(computed));
  }

  /**
   * Makes the output from an input row and the added columns. Where it starts with the whole input,
   * a row that is already in Spark's binary form is copied in one piece, and not field by field.
   */
  BinaryOperator<InternalRow> appendToInput() {
    UnsafeProjection general = projectOutput();
    JoinedRow joined = new JoinedRow();
    BinaryOperator<InternalRow> byField = (row, added) -> general.apply(joined.apply(row, added));
    int width = input.size();
    if (width == 0
        || output.size() <= width
        || !IntStream.range(0, width).allMatch(i -> output.get(i).semanticEquals(input.get(i)))) {
      return byField;
    }
    List<Attribute> addedColumns = computed.subList(width, computed.size());
    List<Expression> rest = output.subList(width, output.size());
    AttributeSet available = AttributeSet.apply(Scala.<Expression>seq(addedColumns));
    if (!rest.stream().allMatch(column -> column.references().subsetOf(available))) {
      return byField;
    }
    UnsafeProjection tail = UnsafeProjection.create(Scala.seq(rest), Scala.seq(addedColumns));
    UnsafeRowJoiner joiner =
        GenerateUnsafeRowJoiner$.MODULE$.create(schemaOf(input), schemaOf(rest));
    return (row, added) ->
        row instanceof UnsafeRow whole && whole.numFields() == width
            ? joiner.join(whole, tail.apply(added))
            : byField.apply(row, added);
  }

  private static StructType schemaOf(List<? extends Expression> columns) {
    return new StructType(
        columns.stream()
            .map(column -> DataTypes.createStructField("field", column.dataType(), true))
            .toArray(StructField[]::new));
  }
}
