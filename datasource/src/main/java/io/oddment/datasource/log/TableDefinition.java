package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * What is fixed when a table is created.
 *
 * @param schema Spark's JSON for the columns
 * @param options the write options that hold for every writer
 */
public record TableDefinition(String schema, Map<String, String> options) {
  public TableDefinition {
    requireNonNull(schema, "schema");
    options = new TreeMap<>(options);
  }

  public StructType columns() {
    return (StructType) DataType.fromJson(schema);
  }
}
