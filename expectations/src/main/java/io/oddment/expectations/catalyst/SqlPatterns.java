package io.oddment.expectations.catalyst;

import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.MultiLikeBase;
import org.apache.spark.sql.catalyst.expressions.ParseUrl;
import org.apache.spark.sql.catalyst.expressions.RegExpCount;
import org.apache.spark.sql.catalyst.expressions.RegExpExtractBase;
import org.apache.spark.sql.catalyst.expressions.RegExpReplace;
import org.apache.spark.sql.catalyst.expressions.RegExpSubStr;
import org.apache.spark.sql.catalyst.expressions.StringRegexExpression;
import org.apache.spark.sql.catalyst.expressions.StringSplit;
import org.apache.spark.sql.catalyst.expressions.StringToMap;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Puts a {@link StackGuard} around each pattern in the SQL of a suite. */
public final class SqlPatterns {
  /** The expressions that match a regular expression which their caller gives. */
  private static final List<Class<? extends Expression>> MATCHERS =
      List.of(
          StringRegexExpression.class,
          MultiLikeBase.class,
          RegExpReplace.class,
          RegExpExtractBase.class,
          RegExpCount.class,
          RegExpSubStr.class,
          StringSplit.class,
          StringToMap.class,
          ParseUrl.class);

  /** It is left as it is, so that Spark still finds it in the cache. */
  private final LogicalPlan table;

  public SqlPatterns(Dataset<Row> table) {
    this.table = table.queryExecution().analyzed();
  }

  /** Takes a query that was built over the table. */
  public Dataset<Row> guardQuery(Dataset<Row> query) {
    LogicalPlan plan = query.queryExecution().analyzed();
    LogicalPlan guarded = guardPlan(plan);
    return guarded.fastEquals(plan) ? query : Shim.dataset(query.sparkSession(), guarded);
  }

  /** Takes a condition, and the table after it has been filtered by it. */
  public Column guardCondition(Column condition, Dataset<Row> filtered) {
    LogicalPlan plan = filtered.queryExecution().analyzed();
    LogicalPlan guarded = guardPlan(plan);
    if (guarded.fastEquals(plan)) {
      return condition;
    }
    // A function that is written in SQL moves parts of the condition into nodes of their own.
    return guarded instanceof Filter filter && filter.child().fastEquals(table)
        ? Shim.column(filter.condition())
        : StackGuard.around(condition);
  }

  private LogicalPlan guardPlan(LogicalPlan plan) {
    return plan.fastEquals(table)
        ? plan
        : plan.mapChildren(this::guardPlan).mapExpressions(this::guard);
  }

  private Expression guard(Expression expression) {
    Expression inner = expression.mapChildren(this::guard);
    if (inner instanceof SubqueryExpression subquery) {
      return subquery.withNewPlan(guardPlan(subquery.plan()));
    }
    return MATCHERS.stream().anyMatch(type -> type.isInstance(inner))
        ? new StackGuard(inner)
        : inner;
  }
}
