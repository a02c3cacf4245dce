package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Analyzer;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry$;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.DeleteFromTable;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoStatement;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OverwriteByExpression;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.ObjectType;

/**
 * Hides a condition that calls a SQL function from Spark's analyser, which allows one in a query
 * but not in a DELETE or REPLACE WHERE. {@link RowCondition} later resolves it as a query's. The
 * rule runs before any name is resolved, and leaves the statements of other tables alone.
 */
public final class DeferredConditions extends Rule<LogicalPlan> {
  private final SparkSession session;

  private record Hidden(Expression condition) {}

  public DeferredConditions(SparkSession session) {
    this.session = session;
  }

  /** The condition that the user wrote, whether or not it was hidden. */
  static Expression reveal(Expression condition) {
    return condition instanceof IsNotNull test
            && test.child() instanceof Literal literal
            && literal.value() instanceof Hidden hidden
        ? hidden.condition()
        : condition;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(Scala.total(this::defer));
  }

  private LogicalPlan defer(LogicalPlan node) {
    if (node instanceof DeleteFromTable
        || node instanceof OverwriteByExpression
        || node instanceof InsertIntoStatement) {
      LogicalPlan table = (LogicalPlan) node.productElement(0);
      return node.mapExpressions(
          // From Spark 4.2 on, an INSERT holds its condition in a node of its own.
          each ->
              each.nodeName().equals("InsertReplaceWhere")
                  ? each.makeCopy(new Object[] {hide((Expression) each.productElement(0), table)})
                  : hide(each, table));
    }
    return node;
  }

  private Expression hide(Expression condition, LogicalPlan table) {
    return condition.exists(DeferredConditions::isUsersFunction)
            && callsSqlFunction(condition, table)
        ? new IsNotNull(new Literal(new Hidden(condition), new ObjectType(Hidden.class)))
        : condition;
  }

  private static boolean isUsersFunction(Expression part) {
    return part instanceof UnresolvedFunction call
        && !FunctionRegistry$.MODULE$
            .expressions()
            .contains(call.nameParts().mkString(".").toLowerCase(Locale.ROOT));
  }

  private boolean callsSqlFunction(Expression condition, LogicalPlan table) {
    Analyzer analyzer = session.sessionState().analyzer();
    try {
      LogicalPlan resolved = analyzer.execute(table);
      return Relations.whole(resolved).isPresent()
          && analyzer
              .execute(new Filter(condition, resolved))
              .exists(DeferredConditions::hasSqlFunction);
    } catch (Exception unresolved) {
      // Spark meets the same problem in the whole statement, and reports it there.
      return false;
    }
  }

  private static boolean hasSqlFunction(LogicalPlan node) {
    return Scala.<Expression>list(node.expressions()).stream()
        .anyMatch(whole -> whole.exists(part -> part.nodeName().equals("SQLScalarFunction")));
  }
}
