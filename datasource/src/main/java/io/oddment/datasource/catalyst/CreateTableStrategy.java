package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.CreateTable;
import org.apache.spark.sql.catalyst.plans.logical.CreateTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;

/**
 * Takes over CREATE TABLE ... USING anomaly. Spark would only add a catalog entry, whereas the
 * schema and options belong in the table's own log, in one commit with the first run.
 */
public final class CreateTableStrategy extends SparkStrategy {
  private final SparkSession session;

  public CreateTableStrategy(SparkSession session) {
    this.session = session;
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    return Scala.seq(
        statementOf(plan).filter(CreateStatement::isOurs).stream()
            .map(statement -> new ActionExec(() -> statement.run(session)))
            .toList());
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
