package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.version.Scala;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;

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
}
