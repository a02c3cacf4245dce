package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalySource;
import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.TableCreation;
import io.oddment.spark.catalyst.version.Scala;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.CreateTable;
import org.apache.spark.sql.catalyst.plans.logical.CreateTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.command.CreateTableLikeCommand;

/**
 * Takes over the statements that create and alter an anomaly table. Spark would only change a
 * catalog entry, whereas the schema and options belong in the table's own log.
 */
public final class DefinitionStrategy extends SparkStrategy {
  private final SparkSession session;

  public DefinitionStrategy(SparkSession session) {
    this.session = session;
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    Optional<Runnable> action =
        statementOf(plan)
            .filter(CreateStatement::isOurs)
            .<Runnable>map(statement -> () -> statement.run(session))
            .or(() -> AlterStatement.of(session, plan).map(statement -> statement::run))
            .or(
                () ->
                    plan instanceof CreateTableLikeCommand like
                        ? createLike(like)
                        : Optional.empty());
    return Scala.seq(action.map(ActionExec::new).stream().toList());
  }

  /** Spark makes the catalog entry, and the log then gets the other table's definition. */
  private Optional<Runnable> createLike(CreateTableLikeCommand like) {
    Optional<AnomalyTable> source = new CatalogEntry(session, like.sourceTable()).table();
    if (!Scala.optional(like.provider())
        .map(AnomalySource.NAME::equalsIgnoreCase)
        .orElse(source.isPresent())) {
      return Optional.empty();
    }
    return Optional.of(
        () -> {
          like.run(session);
          new CatalogEntry(session, like.targetTable())
              .table()
              .filter(table -> !table.snapshot().exists())
              .ifPresent(
                  table ->
                      TableCreation.attach(
                          table,
                          source
                              .map(other -> other.snapshot().definition())
                              .orElseGet(
                                  () ->
                                      TableCreation.check(
                                          table, table.storedSchema(), false, false))));
        });
  }

  private static Optional<CreateStatement> statementOf(LogicalPlan plan) {
    if (plan instanceof CreateTable create) {
      return Optional.of(
          new CreateStatement(
              create,
              create.name(),
              create.tableSpec(),
              null,
              Map.of(),
              create.ignoreIfExists() ? SaveMode.Ignore : SaveMode.ErrorIfExists));
    } else if (plan instanceof CreateTableAsSelect create) {
      return Optional.of(
          new CreateStatement(
              create,
              create.name(),
              create.tableSpec(),
              create.query(),
              Scala.javaMap(create.writeOptions()),
              create.ignoreIfExists() ? SaveMode.Ignore : SaveMode.ErrorIfExists));
    } else if (plan instanceof ReplaceTable replace) {
      return Optional.of(
          new CreateStatement(
              replace, replace.name(), replace.tableSpec(), null, Map.of(), SaveMode.Overwrite));
    } else if (plan instanceof ReplaceTableAsSelect replace) {
      return Optional.of(
          new CreateStatement(
              replace,
              replace.name(),
              replace.tableSpec(),
              replace.query(),
              Scala.javaMap(replace.writeOptions()),
              SaveMode.Overwrite));
    }
    return Optional.empty();
  }
}
