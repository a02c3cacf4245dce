package io.oddment.spark.catalyst.version;

import java.util.List;

/** What Scala generates for a case class, which Catalyst expects of every node in a tree. */
public interface CaseClass extends scala.Product {
  /** The arguments of the one public constructor, through which Spark copies the node. */
  List<Object> fields();

  @Override
  default int productArity() {
    return fields().size();
  }

  @Override
  default Object productElement(int index) {
    return fields().get(index);
  }

  @Override
  default boolean canEqual(Object other) {
    return getClass().isInstance(other);
  }

  /** For {@code equals}, which an interface cannot supply. */
  default boolean hasSameFields(Object other) {
    return canEqual(other) && fields().equals(((CaseClass) other).fields());
  }
}
