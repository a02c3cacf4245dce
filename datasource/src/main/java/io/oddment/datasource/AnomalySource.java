package io.oddment.datasource;

import io.oddment.datasource.catalyst.V1Entrances;
import io.oddment.spark.OddmentExtensions;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** {@code USING anomaly}. The V1 interfaces it inherits only lead back to the V2 table. */
public final class AnomalySource extends V1Entrances implements TableProvider, DataSourceRegister {
  public static final String NAME = "anomaly";

  @Override
  public String shortName() {
    return NAME;
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    AnomalyTable table =
        new AnomalyTable(SparkSession.active(), options.asCaseSensitiveMap(), new StructType());
    return table.snapshot().definition().columns();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    if (partitioning.length > 0) {
      throw TableCreation.cannotPartition();
    }
    // A catalog passes the provider. A table that is named by its path needs no extension.
    if (properties.containsKey(TableCatalog.PROP_PROVIDER)) {
      OddmentExtensions.requireIn(SparkSession.active());
    }
    return new AnomalyTable(SparkSession.active(), properties, schema);
  }
}
