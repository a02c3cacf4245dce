package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;

/** Hands the input to a {@link Stage.JobFunction} on the driver. */
record JobOperator(Stage.JobFunction function) implements Operator {
  @Override
  public boolean keepsInput() {
    return false;
  }

  @Override
  public JavaRDD<InternalRow> execute(StageExec stage) {
    JavaRDD<InternalRow> input = stage.inputRows();
    StageLayout layout = stage.layout();
    boolean alreadyProjected = layout.arguments().equals(layout.input());
    JavaRDD<InternalRow> arguments =
        alreadyProjected
            ? input
            : input.mapPartitions(rows -> Lazily.map(rows, layout.projectArguments()::apply));
    return layout.project(function.run(arguments));
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
