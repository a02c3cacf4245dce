package io.oddment.datasource.catalyst;

import static org.apache.spark.sql.types.DataTypes.BooleanType;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.AppendData;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OverwriteByExpression;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import scala.Option;
import scala.collection.Seq;

/** Runs a V2 write to a table that no catalog has to know. */
public final class Writes {
  private Writes() {}

  public static void execute(
      AnomalyTable table, Dataset<Row> rows, boolean overwrite, boolean mustCreate) {
    LogicalPlan query = rows.queryExecution().analyzed();
    AnomalyTable target =
        table.forWrite(Lineage.ofFlag(query, table.flagColumn()).orElse(null), mustCreate);
    DataSourceV2Relation relation = relation(target, DataTypeUtils.toAttributes(target.schema()));
    scala.collection.immutable.Map<String, String> none = Scala.map(Map.of());
    LogicalPlan command =
        overwrite
            ? Scala.call(
                OverwriteByExpression.class,
                "byName",
                relation,
                query,
                new Literal(true, BooleanType),
                none)
            : Scala.call(AppendData.class, "byName", relation, query, none);
    // Spark runs a command as soon as it becomes a Dataset.
    Shim.dataset(rows.sparkSession(), command);
  }

  static DataSourceV2Relation relation(AnomalyTable table, Seq<AttributeReference> output) {
    return Scala.construct(
        DataSourceV2Relation.class,
        table,
        output.toList(),
        Option.empty(),
        Option.empty(),
        table.options());
  }
}
