package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.version.Shim;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.optimizer.ComputeCurrentTime;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreePattern;

/**
 * Freezes {@code now()} and similar functions. Spark evaluates them anew for each query, but work
 * that runs several queries needs one instant.
 */
public final class Clock {
  private Clock() {}

  /** The same table, with the present instant wherever it asks for the time. */
  public static Dataset<Row> stop(Dataset<Row> table) {
    LogicalPlan plan = table.queryExecution().analyzed();
    return isReadBy(plan)
        ? Shim.dataset(table.sparkSession(), ComputeCurrentTime.apply(plan))
        : table;
  }

  static boolean isReadBy(LogicalPlan plan) {
    return plan.containsPattern(TreePattern.CURRENT_LIKE());
  }
}
