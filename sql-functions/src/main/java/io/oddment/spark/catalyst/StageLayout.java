package io.oddment.spark.catalyst;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;

/** The expressions of a stage, as a task needs them. */
record StageLayout(
    List<Attribute> input,
    List<Expression> groups,
    List<Expression> arguments,
    List<Attribute> output)
    implements Serializable {

  UnsafeProjection projectGroups() {
    return UnsafeProjection.create(Scala.seq(groups), Scala.seq(input));
  }

  UnsafeProjection projectArguments() {
    return UnsafeProjection.create(Scala.seq(arguments), Scala.seq(input));
  }

  UnsafeProjection projectOutput() {
    return UnsafeProjection.create(Scala.<Expression>seq(output), Scala.seq(output));
  }
}
