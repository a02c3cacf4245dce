package io.oddment.spark.catalyst.stage;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;

/** How a {@link Stage} is executed. */
interface Operator extends Serializable {
  /** Whether the output starts with the input's columns. */
  boolean keepsInput();

  /** Whether each group must arrive whole and sorted. */
  default boolean needsSortedGroups() {
    return false;
  }

  /** Whether it reads only {@link StageExec#inputFields}, and so can take column batches. */
  default boolean readsFields() {
    return false;
  }

  JavaRDD<InternalRow> execute(StageExec stage);
}
