package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import scala.collection.Seq;

/**
 * Plans each {@link StagePlan} as a {@link StageExec}. A projection above it that only picks and
 * renames columns is taken in, which saves writing every row a second time.
 */
final class StageStrategy extends SparkStrategy {
  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    if (plan instanceof Project project
        && project.child() instanceof StagePlan stage
        && picksOnly(project)) {
      return plan(stage, project.projectList());
    }
    return plan instanceof StagePlan stage
        ? plan(stage, Scala.<NamedExpression>seq(Scala.list(stage.output())))
        : Scala.seq(List.of());
  }

  private static boolean picksOnly(Project project) {
    return Scala.<NamedExpression>list(project.projectList()).stream()
        .allMatch(column -> sourceOf(column) instanceof Attribute);
  }

  private static Expression sourceOf(NamedExpression column) {
    return column instanceof Alias alias ? alias.child() : (Expression) column;
  }

  private scala.collection.immutable.List<SparkPlan> plan(
      StagePlan stage, Seq<NamedExpression> output) {
    List<SparkPlan> children =
        Scala.<LogicalPlan>list(stage.children()).stream().map(this::planLater).toList();
    List<ExprId> added =
        Scala.<Attribute>list(stage.added).stream().map(Attribute::exprId).toList();
    List<Integer> picks =
        Scala.<NamedExpression>list(output).stream()
            .map(column -> added.indexOf(((Attribute) sourceOf(column)).exprId()))
            .toList();
    return Scala.seq(
        List.of(
            new StageExec(
                stage.operator,
                stage.groups,
                stage.order,
                stage.arguments,
                Scala.seq(List.of()),
                stage.added,
                output,
                picks,
                Scala.seq(children))));
  }
}
