package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.version.Scala;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;

/**
 * Lets a stage that reads {@link Fields} take a scan's column batches, by removing the step that
 * turns them into rows. The stage takes over a projection and a filter that lie between.
 */
final class BatchInputs extends ColumnarRule {
  @Override
  public Rule<SparkPlan> postColumnarTransitions() {
    return new Rule<>() {
      @Override
      public SparkPlan apply(SparkPlan plan) {
        return plan.transformUp(
            Scala.total(
                node ->
                    node instanceof StageExec stage && stage.operator().readsFields()
                        ? feed(stage)
                        : node));
      }
    };
  }

  private static SparkPlan feed(StageExec stage) {
    SparkPlan source = stage.input();
    Map<ExprId, Expression> computed = new HashMap<>();
    if (source instanceof ProjectExec project) {
      source = project.child();
      for (NamedExpression column : Scala.<NamedExpression>list(project.projectList())) {
        if (column instanceof Alias alias) {
          computed.put(alias.exprId(), alias.child());
        }
      }
    }
    List<Expression> conditions = new ArrayList<>();
    if (source instanceof FilterExec filter && canEvaluate(filter.condition())) {
      conditions.add(filter.condition());
      source = filter.child();
    }
    if (!(source instanceof ColumnarToRowExec rows) || !canCompute(stage, computed.values())) {
      return stage;
    }
    StageExec inlined =
        (StageExec)
            stage.transformExpressionsUp(
                Scala.total(
                    each ->
                        each instanceof Attribute column
                            ? computed.getOrDefault(column.exprId(), column)
                            : each));
    return inlined.overBatches(rows.child(), conditions);
  }

  /** A condition that depends on its task or on another query is left to Spark. */
  private static boolean canEvaluate(Expression condition) {
    return condition.deterministic() && !condition.exists(each -> each instanceof PlanExpression);
  }

  /** A stage that returns its input would compute a column twice, to read it and to return it. */
  private static boolean canCompute(StageExec stage, Collection<Expression> columns) {
    return stage.operator().keepsInput()
        ? columns.isEmpty()
        : columns.stream().allMatch(Expression::deterministic);
  }
}
