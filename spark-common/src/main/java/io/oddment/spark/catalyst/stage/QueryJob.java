package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.version.Shim;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Hands a {@link Stage.QueryFunction} its input as a table.
 *
 * <p>A plain scan is planned afresh for each query, which then reads only the columns that it
 * needs. Anything else is read from the stage's own rows, so that its joins and shuffles run once,
 * and {@code now()} stays the instant that Spark fixed for the statement.
 */
final class QueryJob implements Stage.JobFunction {
  private static final long serialVersionUID = 1;

  private final Stage.QueryFunction function;
  private final StructType schema;
  // Spark sends a plan along with some tasks, but never runs this part there.
  private final transient @Nullable LogicalPlan scan;

  QueryJob(Stage.QueryFunction function, Dataset<Row> input) {
    LogicalPlan plan = input.queryExecution().analyzed();
    this.function = function;
    this.schema = input.schema().asNullable();
    this.scan = isPlainScan(plan) && !Clock.isReadBy(plan) ? plan : null;
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    SparkSession session = SparkSession.active();
    Dataset<Row> table =
        scan == null ? Shim.dataset(session, rows.rdd(), schema) : Shim.dataset(session, scan);
    return Stage.distribute(function.run(table), rows);
  }

  /** A local relation has nothing to gain, and may stand in for a WITH clause outside the call. */
  private static boolean isPlainScan(LogicalPlan plan) {
    if (plan instanceof LeafNode) {
      return !(plan instanceof LocalRelation);
    }
    return (plan instanceof Project
            || plan instanceof org.apache.spark.sql.catalyst.plans.logical.Filter
            || plan instanceof SubqueryAlias
            || plan instanceof org.apache.spark.sql.catalyst.plans.logical.View)
        && plan.deterministic()
        && plan.subqueries().isEmpty()
        && isPlainScan(plan.children().head());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof QueryJob that
        && function.equals(that.function)
        && schema.equals(that.schema);
  }

  @Override
  public int hashCode() {
    return function.hashCode();
  }
}
