package io.oddment.datasource.write;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.BooleanType;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The rules for a table's columns. Names are matched whatever their case, as Parquet readers do.
 */
public final class TableSchemas {
  private static final String RUN_ID = LiveFile.RUN_ID;

  /** Marks a column that ALTER TABLE added, which writers from before may go on leaving out. */
  private static final String ADDED = "oddment.added";

  /** The keys under which Spark keeps a comment, and the length of a CHAR or VARCHAR. */
  private static final List<String> DESCRIPTIVE = List.of("comment", "__CHAR_VARCHAR_TYPE_STRING");

  private static final List<String> DEFAULTS = List.of("CURRENT_DEFAULT", "EXISTS_DEFAULT");
  private static final List<String> GENERATED = List.of("GENERATION_EXPRESSION", "identity.start");

  private TableSchemas() {}

  /** The columns for the rows of a query: each nullable, with its comment and its length. */
  public static StructType ofRows(StructType rows) {
    return new StructType(
        Arrays.stream(ParquetFiles.storable(rows).fields())
            .map(field -> keeping(field, true, DESCRIPTIVE))
            .toArray(StructField[]::new));
  }

  /** The columns that a statement lists, which also keep NOT NULL and DEFAULT. */
  public static StructType ofDeclared(StructType declared) {
    StructType schema = new StructType();
    for (StructField field : ParquetFiles.storable(declared).fields()) {
      if (GENERATED.stream().anyMatch(field.metadata()::contains)) {
        throw TableErrors.unsupported("GENERATED columns", "Compute the column in the query.");
      }
      schema =
          schema.add(
              keeping(
                  field,
                  declared.fields()[schema.size()].nullable(),
                  Stream.concat(DESCRIPTIVE.stream(), DEFAULTS.stream()).toList()));
    }
    return schema;
  }

  /** A table's columns, followed by more. */
  public static StructType adding(StructType table, StructType more) {
    StructType schema = table;
    for (StructField field : ofDeclared(more).fields()) {
      if (!field.nullable() || DEFAULTS.stream().anyMatch(field.metadata()::contains)) {
        throw cannotFill();
      }
      schema =
          schema.add(
              field.name(),
              field.dataType(),
              true,
              new MetadataBuilder()
                  .withMetadata(field.metadata())
                  .putString(ADDED, "true")
                  .build());
    }
    return schema;
  }

  public static boolean isAdded(StructField column) {
    return column.metadata().contains(ADDED);
  }

  public static OddmentException cannotFill() {
    return TableErrors.unsupported(
        "NOT NULL or DEFAULT in ADD COLUMNS",
        "A new column is NULL in the rows before it, so leave the clause out.");
  }

  private static StructField keeping(StructField field, boolean nullable, List<String> keys) {
    MetadataBuilder metadata = new MetadataBuilder();
    keys.stream()
        .filter(field.metadata()::contains)
        .forEach(key -> metadata.putString(key, field.metadata().getString(key)));
    return new StructField(field.name(), field.dataType(), nullable, metadata.build());
  }

  /** Checks the names and the flag of columns that one of the methods above has made. */
  public static TableDefinition define(StructType columns, WriteOptions options) {
    StructType schema = new StructType();
    for (StructField field : columns.fields()) {
      if (field.name().equalsIgnoreCase(RUN_ID) || position(schema, field.name()) >= 0) {
        throw new QueryException(
            "An anomaly table cannot have "
                + (field.name().equalsIgnoreCase(RUN_ID) ? "its own" : "a second")
                + " column named "
                + field.name()
                + ". Rename it with AS.");
      }
      schema = schema.add(field);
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
    List<StructField> lacking =
        absentFrom(offered, table).stream().filter(field -> !isAdded(field)).toList();
    List<StructField> surplus = absentFrom(table, offered);
    if (!lacking.isEmpty()
        || !surplus.isEmpty()
        || table.size() != offered.size() + absentFrom(offered, table).size()) {
      throw new QueryException(
          "The rows do not match the anomaly table's schema. Only the table has: "
              + describe(lacking)
              + ". Only the rows have: "
              + describe(surplus)
              + ". Select and CAST the table's columns, or change them with ALTER TABLE ADD COLUMNS"
              + " or CREATE OR REPLACE TABLE.");
    }
  }

  /** Whether a table has all of some columns, with the same types. */
  public static boolean holds(StructType table, StructType columns) {
    return absentFrom(table, columns).isEmpty();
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
