package io.oddment.datasource.catalyst;

import static java.util.Objects.requireNonNull;

import io.oddment.datasource.AnomalySource;
import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.TableCreation;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.ResolvedIdentifier;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.TableSpec;
import org.apache.spark.sql.catalyst.plans.logical.TableSpecBase;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTablePlan;
import org.apache.spark.sql.connector.catalog.CatalogV2Util;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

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
    TableIdentifier v1Name =
        new TableIdentifier(identifier.name(), Option.apply(identifier.namespace()[0]));
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(Scala.javaMap(((TableSpec) spec).options()));
    options.putAll(writeOptions);
    Scala.optional(spec.location()).ifPresent(location -> options.put("path", location));
    if (plan.partitioning().nonEmpty()) {
      throw TableCreation.cannotPartition();
    }
    if (catalog.tableExists(identifier)) {
      onExistingName(session, v1Name, options);
      return;
    }
    boolean managed = !options.containsKey("path");
    options.putIfAbsent(
        "path", new Path(session.sessionState().catalog().defaultTablePath(v1Name)).toString());
    AnomalyTable table = new AnomalyTable(session, options, new StructType());
    StructType columns = TableCreation.check(table, plan.tableSchema(), query != null);

    Map<String, String> properties =
        Scala.javaMap(CatalogV2Util.convertTableProperties((TableSpec) spec));
    if (!managed) {
      properties.put(TableCatalog.PROP_LOCATION, table.name());
    }
    // The entry comes first because Spark refuses a managed table whose folder is not empty.
    register(catalog, identifier, columns, properties);
    boolean filled = false;
    try {
      if (query == null) {
        TableCreation.createEmpty(table, columns);
      } else {
        TableCreation.save(Shim.dataset(session, query), options, SaveMode.ErrorIfExists);
      }
      filled = true;
    } finally {
      if (!filled) {
        catalog.dropTable(identifier);
      }
    }
  }

  private void onExistingName(
      SparkSession session, TableIdentifier v1Name, Map<String, String> options) {
    if (whenNameExists == SaveMode.Ignore) {
      return;
    }
    AnomalyTable existing =
        Optional.of(whenNameExists)
            .filter(SaveMode.Overwrite::equals)
            .filter(mode -> !session.sessionState().catalog().isView(v1Name.nameParts()))
            .flatMap(mode -> Lineage.tableBehind(session.table(v1Name.quotedString())))
            .filter(
                table ->
                    !options.containsKey("path")
                        || table.equals(new AnomalyTable(session, options, new StructType())))
            .orElseThrow(
                () ->
                    AnalysisErrors.raise(
                        "The table "
                            + v1Name.unquotedString()
                            + " already exists. INSERT into it, drop it, or choose another name."));
    options.put("path", existing.name());
    TableCreation.save(Shim.dataset(session, requireNonNull(query)), options, SaveMode.Overwrite);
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
