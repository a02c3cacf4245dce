package io.oddment.datasource;

import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.Relations;
import io.oddment.datasource.catalyst.RunScanBuilder;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableLog;
import io.oddment.datasource.log.TableStore;
import io.oddment.datasource.write.Removals;
import io.oddment.datasource.write.RunWriteBuilder;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteIntent;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.datasource.write.WriteRequest;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsDeleteV2;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.expressions.filter.AlwaysTrue;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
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
public final class AnomalyTable
    implements SupportsRead, SupportsWrite, SupportsDeleteV2, SupportsMetadataColumns {
  private static final String RUN = "run";

  private final SparkSession session;
  private final CaseInsensitiveStringMap options;
  private final StructType declared;
  private final @Nullable Creation creation;
  private final @Nullable WriteIntent intent;
  private final boolean needsAllColumns;
  private @Nullable TableStore store;
  private @Nullable StructType schema;

  /** The definition that a write gives the table, and whether the table must be new. */
  record Creation(TableDefinition definition, boolean mustCreate) {}

  /** Takes the schema that a catalog or a writer has for the table, or an empty one. */
  public AnomalyTable(SparkSession session, Map<String, String> options, StructType declared) {
    this.session = session;
    this.options = new CaseInsensitiveStringMap(options);
    this.declared = declared;
    this.creation = null;
    this.intent = null;
    this.needsAllColumns = false;
  }

  private AnomalyTable(
      AnomalyTable table, @Nullable Creation creation, @Nullable WriteIntent intent) {
    this.session = table.session;
    this.options = table.options;
    this.declared = table.declared;
    this.creation = creation;
    this.intent = intent;
    this.needsAllColumns = true;
    this.store = table.store();
    this.schema = creation == null ? table.schema : creation.definition().columns();
  }

  AnomalyTable creating(Creation wanted) {
    return new AnomalyTable(this, wanted, null);
  }

  public AnomalyTable forWrite(WriteIntent wanted) {
    return new AnomalyTable(this, creation, wanted);
  }

  /** The table for a write whose query has been given any added columns that it left out. */
  public AnomalyTable withAllColumns() {
    return new AnomalyTable(this, creation, intent);
  }

  public boolean acceptsFewerColumns() {
    return !needsAllColumns
        && Arrays.stream(storedSchema().fields()).anyMatch(TableSchemas::isAdded);
  }

  public boolean isForWrite() {
    return intent != null;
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

  public TableLog log() {
    return new TableLog(store());
  }

  public CaseInsensitiveStringMap options() {
    return options;
  }

  /** The table now, or after the run that its options name. */
  public Snapshot snapshot() {
    return snapshot(options.get(RUN));
  }

  private Snapshot snapshot(@Nullable String run) {
    Snapshot latest = log().read();
    return run == null
        ? latest
        : latest.asOf(
            Values.integer(run, 0, Integer.MAX_VALUE)
                .orElseThrow(
                    () ->
                        new QueryException(
                            "The option run must be a run_id from anomaly_runs, but it is '"
                                + run
                                + "'.")));
  }

  public String flagColumn(Snapshot base) {
    if (creation != null) {
      return creation.definition().flagColumn();
    }
    return base.exists() ? base.definition().flagColumn() : WriteOptions.of(options).flagColumn();
  }

  @Override
  public String name() {
    return store().location().toString();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 calls nothing else.
  public StructType schema() {
    return Relations.declared(storedSchema());
  }

  /** The columns as plans and files have them, with CHAR and VARCHAR as STRING. */
  public StructType storedSchema() {
    if (schema == null) {
      schema = definitionIfReadable().map(TableDefinition::columns).orElse(declared);
    }
    return schema;
  }

  @Override
  public Map<String, String> properties() {
    Map<String, String> properties = new TreeMap<>(options.asCaseSensitiveMap());
    if (properties.remove("path") != null) {
      properties.put(TableCatalog.PROP_LOCATION, name());
      definitionIfReadable().ifPresent(definition -> properties.putAll(definition.options()));
    }
    properties.put(TableCatalog.PROP_PROVIDER, AnomalySource.NAME);
    return properties;
  }

  /** DROP TABLE must work on a damaged table. Reads and writes meet the error again. */
  private Optional<TableDefinition> definitionIfReadable() {
    try {
      return Optional.of(snapshot()).filter(Snapshot::exists).map(Snapshot::definition);
    } catch (OddmentException damaged) {
      if (declared.isEmpty()) {
        throw damaged;
      }
      return Optional.empty();
    }
  }

  @Override
  public Set<TableCapability> capabilities() {
    Set<TableCapability> capabilities =
        EnumSet.of(
            TableCapability.BATCH_READ,
            isForWrite() ? TableCapability.BATCH_WRITE : TableCapability.V1_BATCH_WRITE,
            TableCapability.STREAMING_WRITE,
            TableCapability.TRUNCATE,
            TableCapability.OVERWRITE_DYNAMIC);
    // A write is bound after Spark has checked its columns. Spark 4.0 would check them again as it
    // optimizes, and then refuse its own plan for a CHAR column beside a struct.
    if (isForWrite() || acceptsFewerColumns()) {
      capabilities.add(TableCapability.ACCEPT_ANY_SCHEMA);
    }
    return capabilities;
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return new MetadataColumn[] {
      new RunIdColumn(LiveFile.RUN_ID, LongType, "the run that wrote the row")
    };
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    merged.putAll(options.asCaseSensitiveMap());
    merged.putAll(scanOptions.asCaseSensitiveMap());
    Snapshot snapshot = snapshot(merged.get(RUN));
    if (!TableSchemas.holds(snapshot.definition().columns(), storedSchema())) {
      throw new QueryException(
          "The anomaly table at "
              + name()
              + " has other columns than this query was made for. Create the view or DataFrame"
              + " again, from the table's path.");
    }
    // Spark plans a scan of the table that a DELETE changes, but never runs it.
    RunScanBuilder.Files files = isForWrite() ? wanted -> List.of() : snapshot::files;
    return RunScanBuilder.of(
        session,
        store(),
        snapshot.definition(),
        files,
        snapshot.fileCount(),
        merged,
        /* namesFiles= */ false);
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    return new RunWriteBuilder(
        request(intent == null ? intentOfStream(info.schema()) : intent, info.options()), info);
  }

  /** A condition comes with {@link #forWrite}, so Spark has no predicate left to pass. */
  @Override
  public boolean canDeleteWhere(Predicate[] predicates) {
    return Arrays.stream(predicates).allMatch(AlwaysTrue.class::isInstance);
  }

  @Override
  public void deleteWhere(Predicate[] predicates) {
    Removals.delete(request(intent == null ? intentToRewrite() : intent, Map.of()));
  }

  int compact(long targetBytes) {
    return Removals.compact(request(intentToRewrite(), Map.of()), targetBytes);
  }

  private WriteIntent intentToRewrite() {
    return new WriteIntent(log().read(), null, WriteIntent.Source.THIS_TABLE, null);
  }

  /** A stream is not bound by a rule; its schema still carries the flag's metadata. */
  private WriteIntent intentOfStream(StructType rows) {
    Snapshot base = log().read();
    int flag = TableSchemas.position(rows, flagColumn(base));
    Provenance provenance =
        flag < 0 ? null : Provenance.of(rows.fields()[flag].metadata()).orElse(null);
    return new WriteIntent(base, provenance, WriteIntent.Source.ELSEWHERE, null);
  }

  WriteRequest request(WriteIntent wanted, Map<String, String> writerOptions) {
    WriteOptions.requireWritable(options);
    return new WriteRequest(
        session,
        store(),
        options,
        writerOptions,
        wanted,
        creation != null && creation.mustCreate(),
        creation == null ? null : creation.definition());
  }

  /** Spark finds cached plans by comparing tables, and the target of a write must match none. */
  @Override
  public boolean equals(Object other) {
    return other instanceof AnomalyTable that
        && name().equals(that.name())
        && isForWrite() == that.isForWrite()
        && needsAllColumns == that.needsAllColumns
        && Objects.equals(options.get(RUN), that.options.get(RUN));
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  private record RunIdColumn(String name, DataType dataType, String comment)
      implements MetadataColumn {}
}
