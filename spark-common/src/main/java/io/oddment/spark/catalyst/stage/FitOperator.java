package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.batch.Fields;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;

/** Hands the input to a {@link Stage.FitFunction} on the driver. */
record FitOperator(Stage.FitFunction function) implements Operator {
  @Override
  public boolean keepsInput() {
    return false;
  }

  @Override
  public boolean readsFields() {
    return true;
  }

  @Override
  public JavaRDD<InternalRow> execute(StageExec stage) {
    JavaRDD<Fields> input = stage.inputFields();
    return stage.layout().project(Stage.distribute(function.fit(input), input));
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
