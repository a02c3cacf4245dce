package io.oddment.datasource;

import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.RunScanBuilder;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableLog;
import io.oddment.datasource.log.TableStore;
import io.oddment.datasource.write.RunWriteBuilder;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.datasource.write.WriteRequest;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * An anomaly table as Spark sees it. The log is read anew for each query, so a view stays current.
 *
 * <p>A table takes batch writes only after {@link #forWrite}. Until then it claims Spark's V1
 * write, the one route by which {@code DataFrameWriter} passes on all four save modes.
 */
public final class AnomalyTable implements SupportsRead, SupportsWrite, SupportsMetadataColumns {
  private final SparkSession session;
  private final CaseInsensitiveStringMap options;
  private final StructType declared;

  private final @Nullable WriteRequest write;
  private @Nullable TableStore store;
  private @Nullable StructType schema;

  /** Takes the schema that a catalog or a writer has for the table, or an empty one. */
  public AnomalyTable(SparkSession session, Map<String, String> options, StructType declared) {
    this(session, new CaseInsensitiveStringMap(options), declared, null);
  }

  private AnomalyTable(
      SparkSession session,
      CaseInsensitiveStringMap options,
      StructType declared,
      @Nullable WriteRequest write) {
    this.session = session;
    this.options = options;
    this.declared = declared;
    this.write = write;
    this.store = write == null ? null : write.store();
  }

  public AnomalyTable forWrite(@Nullable Provenance provenance, boolean mustCreate) {
    return new AnomalyTable(
        session,
        options,
        declared,
        new WriteRequest(session, store(), options, provenance, mustCreate));
  }

  public boolean isForWrite() {
    return write != null;
  }

  /** Opened late, because Spark asks for a managed table once before it has chosen a folder. */
  public TableStore store() {
    if (store == null) {
      String path = options.getOrDefault("path", "");
      if (path.isBlank()) {
        throw new QueryException(
            "An anomaly table needs one folder. Give a LOCATION, the option path, or a path to load"
                + " or save.");
      }
      store =
          new TableStore(path, Sessions.hadoopConfiguration(session, options.asCaseSensitiveMap()));
    }
    return store;
  }

  public CaseInsensitiveStringMap options() {
    return options;
  }

  public Optional<TableDefinition> definition() {
    return new TableLog(store()).definition();
  }

  public String flagColumn() {
    return definition()
        .map(WriteOptions::flagColumnOf)
        .orElseGet(() -> WriteOptions.of(options).flagColumn());
  }

  @Override
  public String name() {
    return store().location().toString();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 calls nothing else.
  public StructType schema() {
    if (schema == null) {
      try {
        schema = definition().map(TableDefinition::columns).orElse(declared);
      } catch (OddmentException damaged) {
        // DROP TABLE must work on a damaged table. Reads and writes meet the error again.
        if (declared.isEmpty()) {
          throw damaged;
        }
        schema = declared;
      }
    }
    return schema;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return EnumSet.of(
        TableCapability.BATCH_READ,
        isForWrite() ? TableCapability.BATCH_WRITE : TableCapability.V1_BATCH_WRITE,
        TableCapability.STREAMING_WRITE,
        TableCapability.TRUNCATE,
        TableCapability.OVERWRITE_DYNAMIC);
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return new MetadataColumn[] {
      new RunIdColumn(TableSchemas.RUN_ID, LongType, "the run that wrote the row")
    };
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    Map<String, String> merged = with(scanOptions);
    Snapshot snapshot = new TableLog(store()).read();
    String run = merged.get("run");
    List<Run> runs =
        run == null
            ? snapshot.currentRuns()
            : snapshot.runsAsOf(
                Values.integer(run, 0, Integer.MAX_VALUE)
                    .orElseThrow(
                        () ->
                            new QueryException(
                                "The option run must be a run_id from anomaly_runs, but it is '"
                                    + run
                                    + "'.")));
    return RunScanBuilder.of(session, store(), snapshot.definition(), runs, merged);
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    // A stream is not bound by a rule; its schema still carries the flag's metadata.
    Provenance provenance = write != null ? write.provenance() : provenanceIn(info.schema());
    return new RunWriteBuilder(
        new WriteRequest(
            session,
            store(),
            with(info.options()),
            provenance,
            write != null && write.mustCreate()),
        info);
  }

  private @Nullable Provenance provenanceIn(StructType rows) {
    int flag = TableSchemas.position(rows, flagColumn());
    return flag < 0 ? null : Provenance.of(rows.fields()[flag].metadata()).orElse(null);
  }

  private Map<String, String> with(CaseInsensitiveStringMap more) {
    Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    merged.putAll(options.asCaseSensitiveMap());
    merged.putAll(more.asCaseSensitiveMap());
    return merged;
  }

  /** Spark finds the cached plans that a write makes stale by comparing tables. */
  @Override
  public boolean equals(Object other) {
    return other instanceof AnomalyTable that
        && name().equals(that.name())
        && Objects.equals(options.get("run"), that.options.get("run"));
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  private record RunIdColumn(String name, DataType dataType, String comment)
      implements MetadataColumn {}
}
