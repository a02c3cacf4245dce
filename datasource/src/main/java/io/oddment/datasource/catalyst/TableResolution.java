package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.function.Provenance;
import java.util.Optional;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoStatement;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/** Swaps V1 stand-ins for the V2 table, and tells a table that is written which detector ran. */
public final class TableResolution extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(Scala.total(TableResolution::resolve));
  }

  private static LogicalPlan resolve(LogicalPlan node) {
    if (node instanceof InsertIntoStatement insert && isStandIn(insert.table())) {
      return Scala.copy(insert, 0, resolve(insert.table()));
    }
    if (node instanceof LogicalRelation v1
        && v1.relation() instanceof V1Entrances.StandIn standIn) {
      return Writes.relation(standIn.table, v1.output());
    }
    if (node instanceof V2WriteCommand write
        && write.query().resolved()
        && write.outputResolved()
        && write.table() instanceof DataSourceV2Relation target
        && target.table() instanceof AnomalyTable table
        && !table.isForWrite()) {
      Optional<Provenance> provenance = Lineage.ofFlag(write.query(), table.flagColumn());
      return (LogicalPlan)
          write.withNewTable(
              Scala.construct(
                  DataSourceV2Relation.class,
                  table.forWrite(provenance.orElse(null), false),
                  target.output(),
                  target.catalog(),
                  target.identifier(),
                  target.options()));
    }
    return node;
  }

  private static boolean isStandIn(LogicalPlan plan) {
    return plan instanceof LogicalRelation v1 && v1.relation() instanceof V1Entrances.StandIn;
  }
}
