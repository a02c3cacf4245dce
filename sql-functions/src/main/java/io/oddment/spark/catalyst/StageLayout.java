package io.oddment.spark.catalyst;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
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

  UnsafeProjection projectArguments() {
    return UnsafeProjection.create(Scala.seq(arguments), Scala.seq(input));
  }

  UnsafeProjection projectOutput() {
    return UnsafeProjection.create(Scala.seq(output), Scala.seq(computed));
  }
}
