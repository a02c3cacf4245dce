package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Stage.GroupFunction} over each sorted group. */
record GroupOperator(Stage.GroupFunction function, boolean keepsInput) implements Operator {
  @Override
  public boolean needsSortedGroups() {
    return true;
  }

  @Override
  public JavaRDD<InternalRow> execute(StageExec stage) {
    StageLayout layout = stage.layout();
    return stage
        .inputRows()
        .mapPartitions(rows -> run(new GroupReader(rows, layout, keepsInput), layout));
  }

  private Iterator<InternalRow> run(GroupReader groups, StageLayout layout) {
    Function<Stage.Group, Iterator<InternalRow>> worker = function.open();
    UnsafeProjection output = layout.projectOutput();
    JoinedRow joined = new JoinedRow();
    return Lazily.untilNull(
        new Supplier<@Nullable InternalRow>() {
          private Iterator<InternalRow> results = Collections.emptyIterator();

          @Override
          public @Nullable InternalRow get() {
            while (!results.hasNext()) {
              if (!groups.nextGroup()) {
                return null;
              }
              results = worker.apply(groups);
            }
            InternalRow result = results.next();
            return output.apply(
                joined.apply(keepsInput ? groups.takeUnanswered() : groups.key(), result));
          }
        });
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
