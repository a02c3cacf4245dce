package io.oddment.expectations.catalyst;

import io.oddment.spark.catalyst.stage.StagePlan;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.QueryException;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.CallMethodViaReflection;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ScriptTransformation;

/** Plans the SQL in a suite, which may only read. */
public final class ReadOnly {
  private static final String REFUSAL = "SQL in a suite may only read, but this ";

  private ReadOnly() {}

  /** Takes the text of a query, given the name under which it finds the table. */
  public static Dataset<Row> query(Dataset<Row> table, UnaryOperator<String> text) {
    SparkSession session = table.sparkSession();
    String view = "batch_" + UUID.randomUUID().toString().replace("-", "");
    LogicalPlan parsed = parse(session, text.apply(view));
    table.createOrReplaceTempView(view);
    try {
      Dataset<Row> result = Shim.dataset(session, parsed);
      require(result, table);
      return new SqlPatterns(table).guardQuery(result);
    } finally {
      // The public way to drop a view would also take the table out of the cache.
      session.sessionState().catalog().dropTempView(view);
    }
  }

  /** Spark's grammar of a query has no commands, which it would run as it plans them. */
  private static LogicalPlan parse(SparkSession session, String text) {
    try {
      LogicalPlan query = session.sessionState().sqlParser().parseQuery(text);
      // On Spark 3.5 that ignores whatever follows the query. This fails on it, and runs nothing.
      session.sessionState().sqlParser().parsePlan(text);
      return query;
    } catch (ParseException e) {
      throw new QueryException(
          REFUSAL
              + "is not one query: "
              + Failures.describe(e).lines().findFirst().orElse("")
              + " Write a SELECT.");
    }
  }

  /** Refuses whatever can act on the world in a plan that was built over the table. */
  public static void require(Dataset<Row> derived, Dataset<Row> table) {
    check(derived.queryExecution().analyzed(), table.queryExecution().analyzed());
  }

  private static void check(LogicalPlan plan, LogicalPlan trusted) {
    if (plan.fastEquals(trusted)) {
      return;
    }
    List<LogicalPlan> children = Scala.list(plan.children());
    List<Expression> expressions = Scala.list(plan.expressions());
    if (plan instanceof ScriptTransformation) {
      throw new QueryException(REFUSAL + "runs a script. Remove TRANSFORM.");
    } else if (expressions.stream().anyMatch(ReadOnly::callsJava)) {
      throw new QueryException(REFUSAL + "calls a Java method. Remove reflect and java_method.");
    } else if (plan instanceof StagePlan
        && !plan.deterministic()
        && children.stream().allMatch(LogicalPlan::deterministic)
        && expressions.stream().allMatch(Expression::deterministic)) {
      throw new QueryException(REFUSAL + "calls a function that manages a table. Remove the call.");
    }
    children.forEach(child -> check(child, trusted));
    Scala.<LogicalPlan>list(plan.subqueries()).forEach(subquery -> check(subquery, trusted));
  }

  private static boolean callsJava(Expression expression) {
    return expression instanceof CallMethodViaReflection
        || Scala.<Expression>list(expression.children()).stream().anyMatch(ReadOnly::callsJava);
  }
}
