package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalySource;
import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.execution.command.AlterTableSetPropertiesCommand;
import org.apache.spark.sql.execution.command.AlterTableUnsetPropertiesCommand;
import org.apache.spark.sql.execution.command.RunnableCommand;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * The name of an anomaly table in the session catalog. The log, not the entry, defines the table.
 */
record CatalogEntry(SparkSession session, TableIdentifier name) {
  static CatalogEntry of(SparkSession session, Identifier identifier) {
    return new CatalogEntry(
        session, new TableIdentifier(identifier.name(), Option.apply(identifier.namespace()[0])));
  }

  /** Nothing if the name is free, or is that of a view or another kind of table. */
  Optional<AnomalyTable> table() {
    if (catalog().isTempView(name)
        || !catalog().tableExists(name)
        || Scala.optional(metadata().provider())
            .filter(AnomalySource.NAME::equalsIgnoreCase)
            .isEmpty()) {
      return Optional.empty();
    }
    CatalogTable entry = metadata();
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(Scala.javaMap(entry.properties()));
    options.putAll(Scala.javaMap(entry.storage().properties()));
    options.put("path", new Path(entry.location()).toString());
    return Optional.of(new AnomalyTable(session, options, entry.schema()));
  }

  /** Brings the entry's columns in line with the log's, for tools that read the catalog. */
  @SuppressWarnings("deprecation") // The one method that every Spark line has.
  void showColumns(StructType columns) {
    TableIdentifier full = metadata().identifier();
    catalog()
        .externalCatalog()
        .alterTableDataSchema(
            full.database().get(),
            full.table(),
            CharVarcharUtils.getRawSchema(columns).asNullable());
    catalog().refreshTable(name);
  }

  void setProperties(Map<String, String> properties) {
    if (!properties.isEmpty()) {
      run(new AlterTableSetPropertiesCommand(name, Scala.map(properties), false));
    }
  }

  void unsetProperties(List<String> keys) {
    run(new AlterTableUnsetPropertiesCommand(name, Scala.seq(keys), true, false));
  }

  private void run(RunnableCommand command) {
    command.run(session);
    catalog().refreshTable(name);
  }

  private CatalogTable metadata() {
    try {
      return catalog().getTableMetadata(name);
    } catch (AnalysisException dropped) {
      throw Scala.<RuntimeException>rethrow(dropped);
    }
  }

  private SessionCatalog catalog() {
    return session.sessionState().catalog();
  }
}
