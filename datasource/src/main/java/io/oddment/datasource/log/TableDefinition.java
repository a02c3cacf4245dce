package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * The columns of a table, and the rules for its writers.
 *
 * @param schema Spark's JSON for the columns
 * @param options the write options that hold for every writer
 */
public record TableDefinition(String schema, Map<String, String> options) {
  public static final String FLAG_COLUMN = "flag_column";
  public static final String USUAL_FLAG = "is_anomaly";

  public TableDefinition {
    requireNonNull(schema, "schema");
    options = new TreeMap<>(options);
  }

  public StructType columns() {
    return (StructType) DataType.fromJson(schema);
  }

  /** The flag column, in the spelling of the schema. */
  public String flagColumn() {
    String name = options.getOrDefault(FLAG_COLUMN, USUAL_FLAG);
    return Arrays.stream(columns().fieldNames())
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElse(name);
  }
}
