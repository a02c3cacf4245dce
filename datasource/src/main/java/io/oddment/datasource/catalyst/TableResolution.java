package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoStatement;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/** Swaps V1 stand-ins for the V2 table, and binds each write once it is resolved. */
public final class TableResolution extends Rule<LogicalPlan> {
  private final SparkSession session;

  public TableResolution(SparkSession session) {
    this.session = session;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(Scala.total(this::resolve));
  }

  private LogicalPlan resolve(LogicalPlan node) {
    if (node instanceof InsertIntoStatement insert && isStandIn(insert.table())) {
      return Scala.copy(insert, 0, resolve(insert.table()));
    }
    if (node instanceof LogicalRelation v1
        && v1.relation() instanceof V1Entrances.StandIn standIn) {
      // The log knows of columns that were added under another name for the table.
      AnomalyTable table =
          new AnomalyTable(session, standIn.table.options().asCaseSensitiveMap(), standIn.schema());
      return Relations.of(
          table,
          v1.catalogTable().isEmpty()
              ? v1.output()
              : Relations.columns(table.storedSchema(), Scala.<Attribute>list(v1.output())),
          table.options());
    }
    if (node instanceof V2WriteCommand write
        && node.resolved()
        && write.table() instanceof DataSourceV2Relation target
        && target.table() instanceof AnomalyTable table
        && !table.isForWrite()) {
      return table.acceptsFewerColumns()
          ? AddedColumns.fill(write, target)
          : Writes.bind(session, write, target);
    }
    return node;
  }

  private static boolean isStandIn(LogicalPlan plan) {
    return plan instanceof LogicalRelation v1 && v1.relation() instanceof V1Entrances.StandIn;
  }
}
