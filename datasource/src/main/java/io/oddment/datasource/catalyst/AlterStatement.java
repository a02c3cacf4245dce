package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.log.LogEntry;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.analysis.ResolvedTable;
import org.apache.spark.sql.catalyst.plans.logical.AddColumns;
import org.apache.spark.sql.catalyst.plans.logical.AlterTableCommand;
import org.apache.spark.sql.catalyst.plans.logical.CommentOnTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.QualifiedColType;
import org.apache.spark.sql.catalyst.plans.logical.SetTableLocation;
import org.apache.spark.sql.catalyst.plans.logical.SetTableProperties;
import org.apache.spark.sql.catalyst.plans.logical.UnsetTableProperties;
import org.apache.spark.sql.execution.command.AlterTableAddColumnsCommand;
import org.apache.spark.sql.execution.command.AlterTableChangeColumnCommand;
import org.apache.spark.sql.execution.command.AlterTableSerDePropertiesCommand;
import org.apache.spark.sql.execution.command.AlterTableSetPropertiesCommand;
import org.apache.spark.sql.execution.command.AlterTableUnsetPropertiesCommand;
import org.apache.spark.sql.execution.command.TruncateTableCommand;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * A statement that changes an anomaly table in some way other than its rows. Spark would change
 * only the catalog entry, so each is either carried out in the log or refused.
 */
record AlterStatement(LogicalPlan plan, CatalogEntry entry, AnomalyTable table) {
  private static final String OTHER_CHANGES =
      "CREATE OR REPLACE TABLE ... AS SELECT can give it other columns, and keeps its runs.";

  /** Spark makes the V1 commands on 3.5, and beside another session catalog. */
  static Optional<AlterStatement> of(SparkSession session, LogicalPlan plan) {
    CatalogEntry entry = null;
    if (plan instanceof AlterTableCommand alter
        && !(plan instanceof CommentOnTable)
        && !(plan instanceof SetTableLocation)
        && alter.table() instanceof ResolvedTable resolved
        && resolved.table() instanceof AnomalyTable) {
      entry = CatalogEntry.of(session, resolved.identifier());
    } else if (plan instanceof AlterTableAddColumnsCommand
        || plan instanceof AlterTableChangeColumnCommand
        || plan instanceof AlterTableSetPropertiesCommand
        || plan instanceof AlterTableUnsetPropertiesCommand
        || plan instanceof AlterTableSerDePropertiesCommand
        || plan instanceof TruncateTableCommand) {
      entry = new CatalogEntry(session, (TableIdentifier) plan.productElement(0));
    }
    return Optional.ofNullable(entry)
        .flatMap(found -> found.table().map(table -> new AlterStatement(plan, found, table)));
  }

  void run() {
    if (plan instanceof AddColumns add) {
      addColumns(
          new StructType(
              Scala.<QualifiedColType>list(add.columnsToAdd()).stream()
                  .map(AlterStatement::fieldOf)
                  .toArray(StructField[]::new)));
    } else if (plan instanceof AlterTableAddColumnsCommand add) {
      addColumns(DataTypes.createStructType(Scala.<StructField>list(add.colsToAdd())));
    } else if (plan instanceof SetTableProperties set) {
      setProperties(Scala.javaMap(set.properties()));
    } else if (plan instanceof AlterTableSetPropertiesCommand set) {
      setProperties(Scala.javaMap(set.properties()));
    } else if (plan instanceof UnsetTableProperties unset) {
      unsetProperties(Scala.list(unset.propertyKeys()));
    } else if (plan instanceof AlterTableUnsetPropertiesCommand unset) {
      unsetProperties(Scala.list(unset.propKeys()));
    } else if (plan instanceof TruncateTableCommand truncate
        && truncate.partitionSpec().isEmpty()) {
      table.truncateTable();
    } else {
      String words =
          plan.nodeName()
              .replaceAll("^AlterTable|Command$", "")
              .replaceAll("(?<=[a-z])(?=[A-Z])", " ");
      throw TableErrors.unsupported(words.toUpperCase(Locale.ROOT), OTHER_CHANGES);
    }
  }

  private static StructField fieldOf(QualifiedColType column) {
    if (column.path().isDefined() || column.position().isDefined()) {
      throw TableErrors.unsupported(
          "FIRST, AFTER or a field of a struct in ADD COLUMNS", OTHER_CHANGES);
    }
    // The column's DEFAULT, whose accessor Java cannot name.
    if (((Option<?>) column.productElement(6)).isDefined()) {
      throw TableSchemas.cannotFill();
    }
    StructField field =
        new StructField(column.colName(), column.dataType(), column.nullable(), Metadata.empty());
    return Scala.optional(column.comment()).map(field::withComment).orElse(field);
  }

  private void addColumns(StructType more) {
    redefine(columns -> TableSchemas.adding(columns, more), options -> options);
    entry.showColumns(table.snapshot().definition().columns());
  }

  private void setProperties(Map<String, String> properties) {
    WriteOptions own = WriteOptions.of(WriteOptions.requireLasting(properties));
    redefine(columns -> columns, options -> options.overriddenBy(own));
    entry.setProperties(WriteOptions.others(properties));
  }

  private void unsetProperties(List<String> keys) {
    keys.forEach(WriteOptions::refuseMisspelling);
    redefine(columns -> columns, options -> options.without(keys));
    entry.unsetProperties(keys);
  }

  private void redefine(UnaryOperator<StructType> columns, UnaryOperator<WriteOptions> options) {
    WriteOptions.requireWritable(table.options());
    table
        .log()
        .append(
            latest -> {
              TableDefinition now = latest.definition();
              WriteOptions wanted = options.apply(WriteOptions.inForce(latest, table.options()));
              if (!wanted.flagColumn().equalsIgnoreCase(now.flagColumn())) {
                throw TableErrors.unsupported(
                    "a change of flag_column, by which its files are split", OTHER_CHANGES);
              }
              TableDefinition next = TableSchemas.define(columns.apply(now.columns()), wanted);
              return next.equals(now)
                  ? Optional.empty()
                  : Optional.of(LogEntry.after(latest, next, null));
            });
    Caches.refresh(entry.session(), table.store().location());
  }
}
