package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteIntent;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.DeleteFromTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/** Binds a DELETE. It runs after resolution, when comparisons with CHAR columns are padded. */
public final class DeleteResolution extends Rule<LogicalPlan> {
  private final SparkSession session;

  public DeleteResolution(SparkSession session) {
    this.session = session;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(
        Scala.total(
            node ->
                node instanceof DeleteFromTable delete && delete.resolved() ? bind(delete) : node));
  }

  private LogicalPlan bind(DeleteFromTable delete) {
    DataSourceV2Relation target = Relations.whole(delete.table()).orElse(null);
    if (target == null) {
      if (Relations.reads(delete.table()).findAny().isPresent()) {
        throw refusal(delete, "it is a view, and not the anomaly table itself");
      }
      return delete;
    }
    AnomalyTable table = (AnomalyTable) target.table();
    if (table.isForWrite()) {
      return delete;
    }
    WriteIntent intent =
        new WriteIntent(
            table.log().read(), null, WriteIntent.Source.THIS_TABLE, conditionOf(delete));
    // Spark accepts only a bare scan under a DELETE, and would reorder any columns with a
    // projection.
    Seq<AttributeReference> flag =
        Relations.columns(
            new StructType().add(table.flagColumn(intent.base()), DataTypes.BooleanType),
            List.of());
    return new DeleteFromTable(
        Scala.construct(
            DataSourceV2Relation.class,
            table.forWrite(intent),
            flag,
            target.catalog(),
            target.identifier(),
            target.options()),
        Literal.TrueLiteral());
  }

  private @Nullable RowCondition conditionOf(DeleteFromTable delete) {
    if (delete.condition().equals(Literal.TrueLiteral())) {
      return null;
    }
    List<Attribute> offered = new ArrayList<>();
    List<Attribute> computed = new ArrayList<>();
    for (Attribute column : columnsOf(delete.table())) {
      Optional<String> stored =
          storedName(column, delete.table()).filter(column.name()::equalsIgnoreCase);
      offered.add(stored.map(column::withName).orElse(column));
      if (stored.isEmpty()) {
        computed.add(column);
      }
    }
    RowCondition condition =
        RowCondition.of(
            session, Shim.column(DeferredConditions.reveal(delete.condition())), offered);
    for (Attribute column : computed) {
      if (condition.uses(column)) {
        throw refusal(delete, "it is a view that computes or renames " + column.name());
      }
    }
    return condition;
  }

  private static List<Attribute> columnsOf(LogicalPlan plan) {
    List<Attribute> columns = Scala.list(plan.output());
    Scala.<Attribute>list(plan.metadataOutput()).stream()
        .filter(hidden -> TableSchemas.position(plan.schema(), hidden.name()) < 0)
        .forEach(columns::add);
    return columns;
  }

  /** The table's name for a column of a plan over it. Nothing if the plan computes the column. */
  private static Optional<String> storedName(Attribute column, LogicalPlan plan) {
    if (plan instanceof DataSourceV2Relation) {
      return columnsOf(plan).stream()
          .filter(each -> each.exprId().equals(column.exprId()))
          .map(Attribute::name)
          .findFirst();
    }
    for (Expression each : Scala.<Expression>list(plan.expressions())) {
      if (each instanceof Alias alias && alias.exprId().equals(column.exprId())) {
        return isCopy(alias)
            ? storedName((Attribute) alias.references().head(), plan.children().head())
            : Optional.empty();
      }
    }
    return storedName(column, plan.children().head());
  }

  /**
   * Spark pads a CHAR column as it reads it, which changes nothing in one that was stored padded.
   */
  private static boolean isCopy(Alias alias) {
    return alias.child() instanceof Attribute
        || (CharVarcharUtils.getRawType(alias.metadata()).isDefined()
            && alias.references().size() == 1);
  }

  private static RuntimeException refusal(DeleteFromTable delete, String cause) {
    String name = delete.table() instanceof SubqueryAlias named ? named.alias() : "this name";
    return AnalysisErrors.raise(
        "Cannot DELETE from "
            + name
            + ", because "
            + cause
            + ". Name the table, and put the view's condition in the WHERE.");
  }
}
