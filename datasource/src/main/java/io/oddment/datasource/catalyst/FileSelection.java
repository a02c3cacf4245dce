package io.oddment.datasource.catalyst;

import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableStore;
import io.oddment.spark.catalyst.version.Shim;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Some files of a table as a table of their own. {@code _run_id} and {@link #FILE} follow its
 * columns.
 */
public record FileSelection(
    SparkSession session,
    TableStore store,
    TableDefinition definition,
    List<LiveFile> files,
    Map<String, String> options)
    implements SupportsRead {
  /**
   * The column that holds {@link #nameOf} each row's file. Unlike {@code input_file_name()} it
   * travels with the row, through a shuffle or a Python UDF. No table has a column of this name.
   */
  public static final String FILE = "_file_" + UUID.randomUUID().toString().replace('-', '_');

  public static String nameOf(LiveFile file) {
    return file.run() + "-" + file.file().name();
  }

  public Dataset<Row> rows() {
    return Shim.dataset(session, relation(List.of()));
  }

  /** Its columns are the given ones where it has their names, so that expressions on them hold. */
  LogicalPlan relation(List<Attribute> known) {
    return Relations.of(this, Relations.columns(schema(), known), CaseInsensitiveStringMap.empty());
  }

  @Override
  public String name() {
    return store.location().toString();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 calls nothing else.
  public StructType schema() {
    return definition
        .columns()
        .add(LiveFile.RUN_ID, DataTypes.LongType, false)
        .add(FILE, DataTypes.StringType, false);
  }

  @Override
  public Set<TableCapability> capabilities() {
    return EnumSet.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap unused) {
    return RunScanBuilder.of(
        session, store, definition, wanted -> files, files.size(), options, /* namesFiles= */ true);
  }
}
