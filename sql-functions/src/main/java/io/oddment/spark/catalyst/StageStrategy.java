package io.oddment.spark.catalyst;

import java.util.List;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;

/** Plans each {@link StagePlan} as a {@link StageExec}. */
final class StageStrategy extends SparkStrategy {
  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    if (!(plan instanceof StagePlan stage)) {
      return Scala.seq(List.of());
    }
    List<SparkPlan> children =
        Scala.<LogicalPlan>list(stage.children()).stream().map(this::planLater).toList();
    return Scala.seq(
        List.of(
            new StageExec(
                stage.operator,
                stage.groups,
                stage.order,
                stage.arguments,
                stage.added,
                Scala.seq(children))));
  }
}
