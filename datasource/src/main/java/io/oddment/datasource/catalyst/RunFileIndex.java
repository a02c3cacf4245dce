package io.oddment.datasource.catalyst;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.TableStore;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.version.Scala;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.NoopCache$;
import org.apache.spark.sql.execution.datasources.PartitionPath;
import org.apache.spark.sql.execution.datasources.PartitionSpec;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * Some files of a table, with the flag and their run's {@code _run_id} presented as partition
 * columns. Nothing is listed: the log has names and sizes.
 */
final class RunFileIndex extends PartitioningAwareFileIndex {
  private final TableStore store;
  private final List<LiveFile> files;
  private final StructType partitionSchema;
  private final List<PartitionPath> partitions = new ArrayList<>();
  private final scala.collection.immutable.Map<Path, FileStatus[]> statuses;

  /**
   * Takes files that are all carried or all not. Carried files store their own {@code _run_id}.
   *
   * @param namesFiles whether {@link FileSelection#FILE} is a last partition column
   */
  RunFileIndex(
      SparkSession session,
      TableStore store,
      List<LiveFile> files,
      boolean carried,
      StructField flag,
      boolean namesFiles) {
    super(session, Scala.map(Map.of()), Option.empty(), NoopCache$.MODULE$);
    this.store = store;
    this.files = files;
    StructType shared =
        (carried ? new StructType() : new StructType().add(LiveFile.RUN_ID, LongType)).add(flag);
    this.partitionSchema =
        namesFiles ? shared.add(FileSelection.FILE, DataTypes.StringType) : shared;
    Map<Path, FileStatus[]> byPartition = new HashMap<>();
    files.stream()
        .collect(
            groupingBy(
                live ->
                    namesFiles
                        ? FileSelection.nameOf(live)
                        : live.run() + "-" + live.file().flag()))
        .forEach(
            (name, alike) -> {
              LiveFile first = alike.get(0);
              Path folder = store.dataFolder(first.writeId());
              Path key = new Path(folder, name);
              Object[] values = {first.run(), first.file().flag(), name};
              partitions.add(
                  new PartitionPath(
                      Rows.of(Arrays.copyOfRange(values, carried ? 1 : 0, namesFiles ? 3 : 2)),
                      key));
              byPartition.put(
                  key,
                  alike.stream()
                      .map(LiveFile::file)
                      .map(
                          file ->
                              new FileStatus(
                                  file.bytes(), false, 1, 0, 0, new Path(folder, file.name())))
                      .toArray(FileStatus[]::new));
            });
    this.statuses = Scala.map(byPartition);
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
        && files.equals(that.files);
  }

  @Override
  public int hashCode() {
    return store.location().hashCode();
  }
}
