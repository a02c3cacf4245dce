package io.oddment.datasource.catalyst;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.TableStore;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.version.Scala;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.NoopCache$;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.PartitionPath;
import org.apache.spark.sql.execution.datasources.PartitionSpec;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileScan;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * The files of some runs, with the flag and {@code _run_id} presented as partition columns, so that
 * Spark skips files by any predicate on them. Nothing is listed: the log has names and sizes.
 */
final class RunFileIndex extends PartitioningAwareFileIndex {
  private final TableStore store;
  private final List<Run> runs;
  private final StructType partitionSchema;
  private final List<PartitionPath> partitions = new ArrayList<>();
  private final scala.collection.immutable.Map<Path, FileStatus[]> statuses;
  private final Map<InternalRow, List<DataFile>> files = new HashMap<>();

  RunFileIndex(SparkSession session, TableStore store, List<Run> runs, StructField flag) {
    super(session, Scala.map(Map.of()), Option.empty(), NoopCache$.MODULE$);
    this.store = store;
    this.runs = runs;
    this.partitionSchema = new StructType().add(flag).add(TableSchemas.RUN_ID, LongType);
    Map<Path, FileStatus[]> byPartition = new HashMap<>();
    for (Run run : runs) {
      Path folder = store.dataFolder(run.writeId());
      run.files().stream()
          .collect(groupingBy(file -> Optional.ofNullable(file.flag())))
          .forEach(
              (value, alike) -> {
                InternalRow values = Rows.of(value.orElse(null), run.runId());
                Path key = new Path(folder, "flag=" + value.orElse(null));
                partitions.add(new PartitionPath(values, key));
                files.put(values, alike);
                byPartition.put(
                    key,
                    alike.stream()
                        .map(
                            file ->
                                new FileStatus(
                                    file.bytes(), false, 1, 0, 0, new Path(folder, file.name())))
                        .toArray(FileStatus[]::new));
              });
    }
    this.statuses = Scala.map(byPartition);
  }

  int fileCount() {
    return runs.stream().mapToInt(run -> run.files().size()).sum();
  }

  /** The files that a scan's filters leave. */
  List<DataFile> selectedBy(FileScan scan) {
    return Scala.<PartitionDirectory>list(listFiles(scan.partitionFilters(), scan.dataFilters()))
        .stream()
        .flatMap(partition -> files.getOrDefault(partition.values(), List.of()).stream())
        .toList();
  }

  @Override
  public PartitionSpec partitionSpec() {
    return new PartitionSpec(partitionSchema, Scala.seq(partitions));
  }

  @Override
  public scala.collection.mutable.LinkedHashMap<Path, FileStatus> leafFiles() {
    scala.collection.mutable.LinkedHashMap<Path, FileStatus> leaves =
        new scala.collection.mutable.LinkedHashMap<>();
    Scala.<FileStatus>list(allFiles()).forEach(file -> leaves.put(file.getPath(), file));
    return leaves;
  }

  @Override
  public scala.collection.immutable.Map<Path, FileStatus[]> leafDirToChildrenFiles() {
    return statuses;
  }

  @Override
  public scala.collection.immutable.List<FileStatus> allFiles() {
    return Scala.seq(
        Scala.<FileStatus[]>list(statuses.values()).stream().flatMap(Arrays::stream).toList());
  }

  @Override
  public scala.collection.immutable.List<Path> rootPaths() {
    return Scala.seq(List.of(store.location()));
  }

  @Override
  public void refresh() {}

  /** Equal indexes let Spark reuse an exchange between two scans of a table. */
  @Override
  public boolean equals(Object other) {
    return other instanceof RunFileIndex that
        && store.location().equals(that.store.location())
        && runs.equals(that.runs);
  }

  @Override
  public int hashCode() {
    return store.location().hashCode();
  }
}
