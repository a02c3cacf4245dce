package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.StructField;

/**
 * Lets a write leave out the columns that ALTER TABLE added. Spark would refuse it before any rule
 * of ours could act, so a table with such columns first claims to accept any schema.
 */
final class AddedColumns {
  private AddedColumns() {}

  /** Gives the query a NULL for each that it lacks, and hands the write back to Spark's checks. */
  static LogicalPlan fill(V2WriteCommand write, DataSourceV2Relation target) {
    AnomalyTable table = (AnomalyTable) target.table();
    LogicalPlan query = write.query();
    List<StructField> columns = List.of(table.storedSchema().fields());
    List<StructField> lacking =
        write.isByName()
            ? columns.stream()
                .filter(column -> TableSchemas.position(query.schema(), column.name()) < 0)
                .toList()
            : columns.stream().skip(query.output().size()).toList();
    V2WriteCommand strict = write.withNewTable(Relations.with(target, table.withAllColumns()));
    if (lacking.isEmpty() || !lacking.stream().allMatch(TableSchemas::isAdded)) {
      return (LogicalPlan) strict;
    }
    List<NamedExpression> filled = Scala.list(query.output());
    lacking.forEach(
        column -> filled.add(Relations.alias(new Literal(null, column.dataType()), column.name())));
    return (LogicalPlan) strict.withNewQuery(new Project(Scala.seq(filled), query));
  }
}
