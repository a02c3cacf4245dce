package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression$;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.collection.Seq;

/** Makes and finds the nodes that stand for a table in a plan. */
public final class Relations {
  private Relations() {}

  static DataSourceV2Relation of(
      Table table, Seq<AttributeReference> output, CaseInsensitiveStringMap options) {
    return Scala.construct(
        DataSourceV2Relation.class,
        table,
        output.toList(),
        Option.empty(),
        Option.empty(),
        options);
  }

  static DataSourceV2Relation with(DataSourceV2Relation relation, Table table) {
    return Scala.construct(
        DataSourceV2Relation.class,
        table,
        relation.output(),
        relation.catalog(),
        relation.identifier(),
        relation.options());
  }

  /** The columns of a schema, with the identity of any known column of the same name. */
  static Seq<AttributeReference> columns(StructType schema, List<? extends Attribute> known) {
    return Scala.seq(
        Scala.<AttributeReference>list(DataTypeUtils.toAttributes(schema)).stream()
            .map(
                column ->
                    known.stream()
                        .filter(each -> each.name().equals(column.name()))
                        .findFirst()
                        .map(each -> column.withExprId(each.exprId()))
                        .orElse(column))
            .toList());
  }

  static Alias alias(Expression value, String name) {
    return new Alias(
        value,
        name,
        NamedExpression$.MODULE$.newExprId(),
        Scala.seq(List.of()),
        Option.empty(),
        Scala.seq(List.of()));
  }

  /** The columns as DESCRIBE shows them, with CHAR and VARCHAR as types. */
  public static StructType declared(StructType schema) {
    return CharVarcharUtils.getRawSchema(schema);
  }

  /**
   * The anomaly table that a name stands for; nothing if it stands for a query or another table.
   */
  public static Optional<AnomalyTable> named(SparkSession session, String name) {
    return whole(session.table(name).queryExecution().analyzed())
        .map(relation -> (AnomalyTable) relation.table());
  }

  /** The anomaly table behind a query, if it reads exactly one. */
  public static Optional<AnomalyTable> behind(Dataset<Row> rows) {
    List<AnomalyTable> tables =
        reads(rows.queryExecution().analyzed())
            .map(read -> (AnomalyTable) read.table())
            .distinct()
            .toList();
    return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
  }

  /** Looks through aliases, and the projection that pads CHAR columns, but through no query. */
  static Optional<DataSourceV2Relation> whole(LogicalPlan plan) {
    if (plan instanceof DataSourceV2Relation relation) {
      return Optional.of(relation).filter(each -> each.table() instanceof AnomalyTable);
    }
    boolean isQuery = plan instanceof View view && view.desc().viewText().isDefined();
    boolean passesRows =
        plan instanceof SubqueryAlias || plan instanceof Project || plan instanceof View;
    return passesRows && !isQuery ? whole(plan.children().head()) : Optional.empty();
  }

  /** Each place where a plan or one of its subqueries reads the table in a folder. */
  static List<DataSourceV2Relation> reading(LogicalPlan plan, Path location) {
    return reads(plan)
        .filter(read -> ((AnomalyTable) read.table()).store().location().equals(location))
        .toList();
  }

  static Stream<DataSourceV2Relation> reads(LogicalPlan plan) {
    return Stream.concat(Stream.of(plan), Scala.<LogicalPlan>list(plan.subqueriesAll()).stream())
        .flatMap(each -> Scala.<LogicalPlan>list(each.collectLeaves()).stream())
        .filter(
            leaf ->
                leaf instanceof DataSourceV2Relation relation
                    && relation.table() instanceof AnomalyTable)
        .map(DataSourceV2Relation.class::cast);
  }
}
