package io.oddment.spark.catalyst.aggregate;

import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** The state of an aggregate function that is written in Java. */
public interface Accumulator extends Serializable {
  /** An argument is worked out only if it is read. */
  void add(InternalRow arguments);

  /** Takes another of the same class. */
  void merge(Accumulator other);

  /** In Spark's internal form. NaN stands for NULL. */
  @Nullable Object result();

  /** What an aggregate is called, what it returns, and how its state starts. */
  interface Kind extends Serializable {
    String functionName();

    DataType resultType();

    Accumulator start();
  }
}
