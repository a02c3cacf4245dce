package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalySource;
import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.TableCreation;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTable;
import org.apache.spark.sql.catalyst.plans.logical.ReplaceTableAsSelect;
import org.apache.spark.sql.catalyst.plans.logical.TableSpec;
import org.apache.spark.sql.catalyst.plans.logical.TableSpecBase;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTablePlan;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.connector.catalog.CatalogV2Util;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * One form of CREATE TABLE.
 *
 * @param query null without AS SELECT
 * @param whenNameExists Overwrite for OR REPLACE, which adds an overwriting run
 */
record CreateStatement(
    V2CreateTablePlan plan,
    LogicalPlan name,
    TableSpecBase spec,
    @Nullable LogicalPlan query,
    Map<String, String> writeOptions,
    SaveMode whenNameExists) {
  boolean isOurs() {
    return name instanceof ResolvedIdentifier resolved
        && resolved.catalog().name().equals("spark_catalog")
        && Scala.optional(spec.provider()).filter(AnomalySource.NAME::equalsIgnoreCase).isPresent();
  }

  void run(SparkSession session) {
    TableCatalog catalog = (TableCatalog) ((ResolvedIdentifier) name).catalog();
    Identifier identifier = ((ResolvedIdentifier) name).identifier();
    CatalogEntry entry = CatalogEntry.of(session, identifier);
    Map<String, String> options = options();
    if (catalog.tableExists(identifier)) {
      onExistingName(entry, options);
      return;
    }
    if ((plan instanceof ReplaceTable replace && !replace.orCreate())
        || (plan instanceof ReplaceTableAsSelect select && !select.orCreate())) {
      throw AnalysisErrors.raise(
          "The table "
              + entry.name().unquotedString()
              + " does not exist. Use CREATE OR REPLACE TABLE.");
    }
    boolean managed = !options.containsKey("path");
    options.putIfAbsent(
        "path",
        new Path(session.sessionState().catalog().defaultTablePath(entry.name())).toString());
    AnomalyTable table = new AnomalyTable(session, options, new StructType());
    boolean replaces = whenNameExists == SaveMode.Overwrite && table.log().read().exists();
    TableDefinition definition =
        TableCreation.check(table, plan.tableSchema(), query != null, replaces);
    Map<String, String> properties = catalogProperties();
    if (!managed) {
      properties.put(TableCatalog.PROP_LOCATION, table.name());
    }
    // The entry comes first because Spark refuses a managed table whose folder is not empty.
    register(catalog, identifier, CharVarcharUtils.getRawSchema(definition.columns()), properties);
    boolean filled = false;
    try {
      fill(session, table, definition, replaces);
      filled = true;
    } finally {
      if (!filled) {
        catalog.dropTable(identifier);
      }
    }
  }

  /** The table's own options may come as OPTIONS, as TBLPROPERTIES, or from a writer. */
  private Map<String, String> options() {
    TableSpec clauses = (TableSpec) spec;
    if (plan.partitioning().nonEmpty()) {
      throw TableCreation.cannotPartition();
    }
    // From Spark 4.1 on, the last field holds the constraints.
    if (clauses.productElement(clauses.productArity() - 1)
            instanceof scala.collection.Seq<?> constraints
        && !constraints.isEmpty()) {
      throw TableErrors.unsupported(
          "a CONSTRAINT", "Check the rows with validate_suite, or leave the clause out.");
    }
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(WriteOptions.of(Scala.javaMap(clauses.properties())).values());
    options.putAll(Scala.javaMap(clauses.options()));
    WriteOptions.requireLasting(options);
    WriteOptions.requireLasting(Scala.javaMap(clauses.properties()));
    options.putAll(writeOptions);
    Scala.optional(spec.location()).ifPresent(location -> options.put("path", location));
    return options;
  }

  private Map<String, String> catalogProperties() {
    Map<String, String> properties =
        WriteOptions.others(Scala.javaMap(CatalogV2Util.convertTableProperties((TableSpec) spec)));
    properties
        .keySet()
        .removeIf(
            key ->
                key.startsWith(TableCatalog.OPTION_PREFIX)
                    && WriteOptions.others(
                            Map.of(key.substring(TableCatalog.OPTION_PREFIX.length()), ""))
                        .isEmpty());
    return properties;
  }

  private void fill(
      SparkSession session, AnomalyTable table, TableDefinition definition, boolean replaces) {
    if (query != null
        && table.options().containsKey(WriteOptions.REPLACE_WHERE)
        && whenNameExists == SaveMode.Overwrite) {
      TableCreation.save(Shim.dataset(session, query), table.options(), SaveMode.Overwrite);
    } else if (query != null) {
      TableCreation.fill(table, definition, Shim.dataset(session, query), replaces);
    } else if (replaces) {
      TableCreation.fill(
          table, definition, session.createDataFrame(List.<Row>of(), definition.columns()), true);
    } else {
      TableCreation.attach(table, definition);
    }
  }

  private void onExistingName(CatalogEntry entry, Map<String, String> options) {
    if (whenNameExists == SaveMode.Ignore) {
      return;
    }
    SparkSession session = entry.session();
    AnomalyTable existing =
        entry
            .table()
            .filter(table -> whenNameExists == SaveMode.Overwrite)
            .filter(
                table ->
                    !options.containsKey("path")
                        || table.equals(new AnomalyTable(session, options, new StructType())))
            .orElseThrow(
                () ->
                    AnalysisErrors.raise(
                        "The table "
                            + entry.name().unquotedString()
                            + " already exists. INSERT into it, drop it, or choose another name."));
    WriteOptions.requireWritable(existing.options());
    options.put("path", existing.name());
    AnomalyTable table = new AnomalyTable(session, options, new StructType());
    fill(session, table, TableCreation.check(table, plan.tableSchema(), query != null, true), true);
    entry.showColumns(table.snapshot().definition().columns());
    Map<String, String> properties = WriteOptions.others(Scala.javaMap(spec.properties()));
    Scala.optional(spec.comment())
        .ifPresent(comment -> properties.put(TableCatalog.PROP_COMMENT, comment));
    entry.setProperties(properties);
  }

  @SuppressWarnings("deprecation") // The one overload that every Spark line has.
  private static void register(
      TableCatalog catalog,
      Identifier identifier,
      StructType columns,
      Map<String, String> properties) {
    try {
      catalog.createTable(identifier, columns, new Transform[0], properties);
    } catch (TableAlreadyExistsException | NoSuchNamespaceException e) {
      throw Scala.<RuntimeException>rethrow(e);
    }
  }
}
