package io.oddment.datasource.catalyst;

import static java.util.stream.Collectors.toSet;

import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteIntent;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.AppendData;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OverwriteByExpression;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Binds the statements that change rows to what analysis knows about them. */
public final class Writes {
  private Writes() {}

  /** Runs a V2 write to a table that no catalog has to know. */
  public static void execute(AnomalyTable table, Dataset<Row> rows, boolean overwrite) {
    LogicalPlan query = rows.queryExecution().analyzed();
    DataSourceV2Relation relation =
        Relations.of(table, DataTypeUtils.toAttributes(table.storedSchema()), table.options());
    scala.collection.immutable.Map<String, String> options =
        Scala.map(table.options().asCaseSensitiveMap());
    LogicalPlan command =
        overwrite
            ? Scala.call(
                OverwriteByExpression.class,
                "byName",
                relation,
                query,
                Literal.TrueLiteral(),
                options)
            : Scala.call(AppendData.class, "byName", relation, query, options);
    // Spark runs a command as soon as it becomes a Dataset.
    Shim.dataset(rows.sparkSession(), command);
  }

  /** Hands a condition to the table itself, since Spark would pass on only simple filters. */
  static LogicalPlan bind(SparkSession session, V2WriteCommand write, DataSourceV2Relation target) {
    AnomalyTable table = (AnomalyTable) target.table();
    Snapshot base = table.log().read();
    String flag = table.flagColumn(base);
    RowCondition condition =
        write instanceof OverwriteByExpression overwrite
            ? conditionOf(session, overwrite, target)
            : null;
    WriteIntent intent =
        new WriteIntent(
            base,
            Lineage.ofFlag(write.query(), flag).orElse(null),
            sourceOf(session, write.query(), table, flag),
            condition);
    V2WriteCommand bound = write.withNewTable(Relations.with(target, table.forWrite(intent)));
    if (condition == null) {
      return (LogicalPlan) bound;
    }
    LogicalPlan guarded =
        condition.guard(write.query(), TableSchemas.position(target.schema(), flag));
    return Scala.copy((LogicalPlan) bound.withNewQuery(guarded), 1, Literal.TrueLiteral());
  }

  private static @Nullable RowCondition conditionOf(
      SparkSession session, OverwriteByExpression overwrite, DataSourceV2Relation target) {
    String option =
        new CaseInsensitiveStringMap(Scala.javaMap(overwrite.writeOptions()))
            .getOrDefault(
                WriteOptions.REPLACE_WHERE, target.options().get(WriteOptions.REPLACE_WHERE));
    boolean hasClause = !overwrite.deleteExpr().equals(Literal.TrueLiteral());
    if (option == null && !hasClause) {
      return null;
    } else if (option != null && hasClause) {
      throw AnalysisErrors.raise(
          "The write has both a condition and the option replaceWhere. Give one of them.");
    }
    RowCondition condition =
        RowCondition.of(
            session,
            hasClause
                ? Shim.column(DeferredConditions.reveal(overwrite.deleteExpr()))
                : functions.expr(option),
            Scala.<Attribute>list(target.output()));
    if (condition.hasSubquery()) {
      throw TableErrors.unsupported(
          "a subquery in REPLACE WHERE",
          "Put its result in the condition, or use DELETE and then INSERT.");
    }
    return condition;
  }

  private static WriteIntent.Source sourceOf(
      SparkSession session, LogicalPlan query, AnomalyTable table, String flag) {
    List<DataSourceV2Relation> reads = Relations.reading(query, table.store().location());
    if (reads.isEmpty()) {
      return WriteIntent.Source.ELSEWHERE;
    }
    // A cache may be older than the runs of other processes, whose rows would then be lost.
    Caches.refresh(session, table.store().location());
    Set<ExprId> storedFlags =
        reads.stream()
            .flatMap(read -> Scala.<Attribute>list(read.output()).stream())
            .filter(column -> column.name().equalsIgnoreCase(flag))
            .map(Attribute::exprId)
            .collect(toSet());
    return Lineage.copiesFlag(query, flag, storedFlags)
        ? WriteIntent.Source.STORED_FLAGS
        : WriteIntent.Source.THIS_TABLE;
  }
}
