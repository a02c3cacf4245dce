package io.oddment.datasource.write;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.BooleanType;

import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The rules for a table's columns. Names are matched whatever their case, as Parquet readers do.
 */
public final class TableSchemas {
  public static final String RUN_ID = "_run_id";

  private TableSchemas() {}

  /** The definition of a new table: every column nullable, and no metadata but comments. */
  public static TableDefinition define(StructType columns, WriteOptions options) {
    StructType schema = new StructType();
    for (StructField field : ParquetFiles.storable(columns).fields()) {
      if (field.name().equalsIgnoreCase(RUN_ID) || position(schema, field.name()) >= 0) {
        throw new QueryException(
            "An anomaly table cannot have "
                + (field.name().equalsIgnoreCase(RUN_ID) ? "its own" : "a second")
                + " column named "
                + field.name()
                + ". Rename it with AS.");
      }
      StructField plain = new StructField(field.name(), field.dataType(), true, Metadata.empty());
      schema = schema.add(Scala.optional(field.getComment()).map(plain::withComment).orElse(plain));
    }
    int flag = position(schema, options.flagColumn());
    if (flag < 0 || !schema.fields()[flag].dataType().equals(BooleanType)) {
      throw new QueryException(
          "An anomaly table needs a BOOLEAN column named "
              + options.flagColumn()
              + ", but the rows have "
              + describe(Arrays.asList(schema.fields()))
              + ". Write a detector's output, or name the flag in the option flag_column.");
    }
    return new TableDefinition(schema.json(), options.values());
  }

  /** Fails unless the rows have the table's columns and types, in any order. */
  public static void requireSameColumns(StructType table, StructType rows) {
    StructType offered = ParquetFiles.storable(rows);
    List<StructField> lacking = absentFrom(offered, table);
    List<StructField> surplus = absentFrom(table, offered);
    if (!lacking.isEmpty() || !surplus.isEmpty() || table.size() != offered.size()) {
      throw new QueryException(
          "The rows do not match the anomaly table's schema. Only the table has: "
              + describe(lacking)
              + ". Only the rows have: "
              + describe(surplus)
              + ". Select and CAST the table's columns, or write to a new table.");
    }
  }

  /** The index of a column, or -1. */
  public static int position(StructType schema, String name) {
    String[] names = schema.fieldNames();
    return IntStream.range(0, names.length)
        .filter(i -> names[i].equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  private static List<StructField> absentFrom(StructType schema, StructType wanted) {
    return Arrays.stream(wanted.fields())
        .filter(
            field -> {
              int position = position(schema, field.name());
              return position < 0
                  || !schema
                      .fields()[position]
                      .dataType()
                      .catalogString()
                      .equals(field.dataType().catalogString());
            })
        .toList();
  }

  private static String describe(List<StructField> fields) {
    return fields.isEmpty()
        ? "nothing"
        : fields.stream()
            .map(field -> field.name() + " " + field.dataType().sql())
            .collect(joining(", "));
  }
}
