package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/**
 * Fixes the version of each Delta table that a write to an anomaly table reads.
 *
 * <p>Delta's own rule for this skips every V2 write, because Delta plans its own writes a second
 * time. It cannot read deletion vectors without the rule, so here it is given the query alone.
 */
public final class DeltaSnapshots extends Rule<LogicalPlan> {
  private static final String DELTAS_RULE = "org.apache.spark.sql.delta.stats.PrepareDeltaScan";

  private final SparkSession session;

  public DeltaSnapshots(SparkSession session) {
    this.session = session;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (plan instanceof V2WriteCommand write
        && write.table() instanceof DataSourceV2Relation target
        && target.table() instanceof AnomalyTable) {
      for (Rule<LogicalPlan> rule :
          Scala.<Rule<LogicalPlan>>list(session.sessionState().optimizer().preCBORules())) {
        if (rule.ruleName().equals(DELTAS_RULE)) {
          return (LogicalPlan) write.withNewQuery(rule.apply(write.query()));
        }
      }
    }
    return plan;
  }
}
