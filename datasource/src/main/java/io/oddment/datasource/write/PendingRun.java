package io.oddment.datasource.write;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.Caches;
import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.FileChanges;
import io.oddment.datasource.log.Lease;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.LogEntry;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.log.TableLog;
import io.oddment.spark.function.Provenance;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A run from its lease to its commit, which is where it meets the runs of other writers. */
final class PendingRun {
  private final WriteRequest request;
  private final Run.Operation operation;
  private final TableDefinition definition;
  private final Snapshot base;
  private final Lease lease;

  /** The rows that a run adds. */
  record Added(List<DataFile> files, RowCounts counts, Run.@Nullable Epoch epoch) {
    static final Added NOTHING = new Added(List.of(), RowCounts.NONE, null);
  }

  /** Takes the definition that the run's files are written for. */
  PendingRun(WriteRequest request, Run.Operation operation, TableDefinition definition) {
    this.request = request;
    this.operation = operation;
    this.definition = definition;
    this.base = request.intent().base();
    this.lease = Lease.take(request.store());
  }

  /** The options that hold for a write to the table as a snapshot has it. */
  static WriteOptions optionsFor(WriteRequest request, Snapshot table) {
    if (request.definition() != null) {
      return new WriteOptions(request.definition().options());
    }
    return table.exists()
        ? WriteOptions.of(request.writerOptions())
            .under(WriteOptions.inForce(table, request.tableOptions()))
        : WriteOptions.of(request.options());
  }

  /** Makes the writers of new rows, or of rows that are carried over from other files. */
  RunWriterFactory writers(StructType schema, boolean carried) {
    WriteOptions options = optionsFor(request, base);
    int status = TableSchemas.position(schema, options.statusColumn());
    try {
      return new RunWriterFactory(
          new ParquetFiles(request.session(), schema, request.options()),
          request.store().dataFolder(lease.writeId()),
          carried ? "carried-" : "",
          TableSchemas.position(schema, options.flagColumn()),
          status >= 0 && schema.fields()[status].dataType() instanceof StringType ? status : -1,
          carried || options.keepsNormalRows());
    } catch (IOException e) {
      throw TableErrors.storage(request.store().location(), e);
    }
  }

  /** Publishes the run, once the files that it removes have been worked out. */
  void commit(Added added, Supplier<Rewrite> removal) {
    try {
      Rewrite rewrite = removal.get();
      new TableLog(request.store()).append(lease, latest -> entryAfter(latest, added, rewrite));
      // A micro-batch that was already committed leaves files that nothing refers to.
      if (added.epoch() == null) {
        lease.release();
      } else {
        lease.settle(base);
      }
    } catch (Exception failure) {
      // A store can report a failure after the entry has landed. Then the write succeeded.
      if (!lease.settle(base)) {
        throw failure;
      }
    }
    Caches.refresh(request.session(), request.store().location());
  }

  /** The number of the run, once it is committed. */
  long runId() {
    return new TableLog(request.store())
        .read().runsSince(base).stream()
            .filter(run -> run.writeId().equals(lease.writeId()))
            .findFirst()
            .orElseThrow()
            .runId();
  }

  void abort() {
    lease.settle(base);
  }

  private Optional<LogEntry> entryAfter(Snapshot latest, Added added, Rewrite rewrite) {
    List<Run> others = latest.runsSince(base);
    if (lease.hasCommittedIn(others) || isNeedless(latest, added, rewrite)) {
      return Optional.empty();
    }
    requireSameDefinition(latest);
    requireNoConflict(others, rewrite);
    if (request.intent().source() != WriteIntent.Source.STORED_FLAGS) {
      optionsFor(request, latest).checkRate(added.counts());
    }
    Provenance provenance = request.intent().provenance();
    Run run =
        new Run(
            latest.runCount() + 1,
            Instant.now().truncatedTo(ChronoUnit.MICROS).toString(),
            operation,
            lease.writeId(),
            provenance == null ? null : provenance.detector(),
            provenance == null ? null : provenance.parameters(),
            added.counts().rows(),
            added.counts().judged(),
            added.counts().anomalies(),
            added.epoch(),
            added.files(),
            rewrite.carried(),
            rewrite.removed().stream().map(LiveFile::key).toList());
    boolean defines = !latest.exists() || request.definition() != null;
    return Optional.of(LogEntry.after(latest, defines ? definition : latest.definition(), run));
  }

  private boolean isNeedless(Snapshot latest, Added added, Rewrite rewrite) {
    if (added.epoch() != null) {
      boolean idle =
          added.counts().rows() == 0 && operation == Run.Operation.APPEND && latest.exists();
      return idle || latest.hasCommitted(added.epoch());
    }
    return (operation == Run.Operation.DELETE || operation == Run.Operation.COMPACT)
        && rewrite.removed().isEmpty();
  }

  /** Added columns and new guards leave the run's files valid. Other columns do not. */
  private void requireSameDefinition(Snapshot latest) {
    if (!latest.exists()) {
      if (base.exists()) {
        throw conflict("dropped the table");
      }
      return;
    }
    TableDefinition now = latest.definition();
    if (request.mustCreate() || (!base.exists() && !now.equals(definition))) {
      throw TableErrors.tableExists(request.store().location());
    }
    if (base.exists() && !now.equals(base.definition())) {
      boolean onlyGrown =
          Collections.indexOfSubList(
                      List.of(now.columns().fields()), List.of(definition.columns().fields()))
                  == 0
              && now.flagColumn().equals(definition.flagColumn())
              && Arrays.stream(now.columns().fields())
                  .skip(definition.columns().size())
                  .allMatch(StructField::nullable);
      if (request.definition() != null || !onlyGrown) {
        throw conflict("changed its definition");
      }
    }
  }

  private void requireNoConflict(List<Run> others, Rewrite rewrite) {
    FileChanges changes = new FileChanges(others);
    if (!rewrite.removed().stream().allMatch(changes::keeps)) {
      throw conflict("changed the same rows");
    }
    if (operation == Run.Operation.OVERWRITE
        && request.intent().source() != WriteIntent.Source.ELSEWHERE
        && others.stream().anyMatch(run -> run.operation() != Run.Operation.COMPACT)) {
      throw conflict("changed rows");
    }
    RowCondition condition = request.intent().condition();
    // Two reruns of one day must not both land. A DELETE simply counts as the earlier of the two.
    if (operation == Run.Operation.REPLACE
        && condition != null
        && others.stream()
            .flatMap(run -> run.addedFiles().stream())
            .anyMatch(
                file ->
                    !file.carried() && condition.mayMatch(file.ranges(definition.flagColumn())))) {
      throw conflict("added rows that the condition may cover");
    }
  }

  private OddmentException conflict(String other) {
    return TableErrors.conflict(request.store().location(), other);
  }
}
