package io.oddment.datasource.catalyst;

import io.oddment.datasource.RunScan;
import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableStore;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.parquet.ParquetScan;
import org.apache.spark.sql.execution.datasources.v2.parquet.ParquetScanBuilder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.collection.Seq;

/**
 * Leaves pruning and pushdown to Spark's Parquet scan, over the files that the log names. It
 * extends {@link FileScanBuilder} because Spark 3.5 pushes filters on partitions to no other class.
 */
public final class RunScanBuilder extends FileScanBuilder {
  private final TableStore store;
  private final RunFileIndex index;
  private final ParquetScanBuilder parquet;

  private RunScanBuilder(
      SparkSession session,
      TableStore store,
      RunFileIndex index,
      StructType stored,
      ParquetScanBuilder parquet) {
    super(session, index, stored);
    this.store = store;
    this.index = index;
    this.parquet = parquet;
  }

  public static ScanBuilder of(
      SparkSession session,
      TableStore store,
      TableDefinition table,
      List<Run> runs,
      Map<String, String> options) {
    StructType schema = table.columns();
    List<StructField> fields = new ArrayList<>(List.of(schema.fields()));
    StructField flag =
        fields.remove(TableSchemas.position(schema, WriteOptions.flagColumnOf(table)));
    StructType stored = DataTypes.createStructType(fields);
    Map<String, String> strict = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    strict.putAll(options);
    // Whatever the session says, a lost file must be an error and never a shorter result.
    strict.put("ignoreMissingFiles", "false");
    strict.put("ignoreCorruptFiles", "false");
    RunFileIndex index = new RunFileIndex(session, store, runs, flag);
    return new RunScanBuilder(
        session,
        store,
        index,
        stored,
        new ParquetScanBuilder(
            session, index, schema, stored, new CaseInsensitiveStringMap(strict)));
  }

  @Override
  public void pruneColumns(StructType required) {
    parquet.pruneColumns(required);
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public scala.collection.immutable.List<Expression> pushFilters(Seq<Expression> filters) {
    return parquet.pushFilters(filters.toList()).toList();
  }

  @SuppressWarnings("MissingOverride")
  public scala.collection.immutable.List<Expression> pushFilters(
      scala.collection.immutable.Seq<Expression> filters) {
    return pushFilters((Seq<Expression>) filters);
  }

  @Override
  public Predicate[] pushedFilters() {
    return parquet.pushedFilters();
  }

  @Override
  public Scan build() {
    ParquetScan scan = parquet.build();
    List<DataFile> files = index.selectedBy(scan);
    return new RunScan(store.location(), scan, files, index.fileCount() - files.size());
  }
}
