package io.oddment.datasource.catalyst;

import io.oddment.datasource.RunScan;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Range;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableStore;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.spark.catalyst.version.Scala;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.parquet.ParquetScanBuilder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.collection.Seq;

/**
 * Picks files by their ranges, and leaves the rest of pruning and pushdown to Spark's Parquet scan.
 * It extends {@link FileScanBuilder} because Spark 3.5 pushes filters on partitions to no other
 * class.
 */
public final class RunScanBuilder extends FileScanBuilder {
  /** Gives at least the files whose ranges pass a test. */
  public interface Files {
    List<LiveFile> where(java.util.function.Predicate<Map<String, Range>> wanted);
  }

  private record Source(
      SparkSession session,
      TableStore store,
      StructType stored,
      StructField flag,
      boolean namesFiles,
      CaseInsensitiveStringMap options) {
    RunFileIndex index(List<LiveFile> files, boolean carried) {
      return new RunFileIndex(session, store, files, carried, flag, namesFiles);
    }

    /** Either way, {@code _run_id} comes after the stored columns and before the flag. */
    ParquetScanBuilder parquet(List<LiveFile> files, boolean carried) {
      StructType data = carried ? stored.add(LiveFile.RUN_ID, DataTypes.LongType) : stored;
      StructType all =
          namesFiles
              ? data.add(flag).add(FileSelection.FILE, DataTypes.StringType)
              : data.add(flag);
      return new ParquetScanBuilder(session, index(files, carried), all, data, options);
    }
  }

  private final Source source;
  private final Files table;
  private final long fileCount;
  private List<LiveFile> selected = List.of();
  private final List<ParquetScanBuilder> parts = new ArrayList<>();

  private RunScanBuilder(Source source, Files table, long fileCount) {
    super(source.session(), source.index(List.of(), false), source.stored());
    this.source = source;
    this.table = table;
    this.fileCount = fileCount;
  }

  public static ScanBuilder of(
      SparkSession session,
      TableStore store,
      TableDefinition table,
      Files files,
      long fileCount,
      Map<String, String> options,
      boolean namesFiles) {
    StructType schema = table.columns().asNullable();
    List<StructField> fields = new ArrayList<>(List.of(schema.fields()));
    StructField flag = fields.remove(TableSchemas.position(schema, table.flagColumn()));
    Map<String, String> strict = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    strict.putAll(options);
    // Whatever the session says, a lost file must be an error and never a shorter result.
    strict.put("ignoreMissingFiles", "false");
    strict.put("ignoreCorruptFiles", "false");
    return new RunScanBuilder(
        new Source(
            session,
            store,
            DataTypes.createStructType(fields),
            flag,
            namesFiles,
            new CaseInsensitiveStringMap(strict)),
        files,
        fileCount);
  }

  @Override
  public void pruneColumns(StructType required) {
    parts(List.of()).forEach(part -> part.pruneColumns(required));
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public scala.collection.immutable.List<Expression> pushFilters(Seq<Expression> filters) {
    Set<Expression> remaining = new LinkedHashSet<>();
    for (ParquetScanBuilder part : parts(Scala.list(filters))) {
      remaining.addAll(Scala.list(part.pushFilters(filters.toList())));
    }
    return Scala.seq(List.copyOf(remaining));
  }

  @SuppressWarnings("MissingOverride")
  public scala.collection.immutable.List<Expression> pushFilters(
      scala.collection.immutable.Seq<Expression> filters) {
    return pushFilters((Seq<Expression>) filters);
  }

  @Override
  public Predicate[] pushedFilters() {
    return parts(List.of()).get(0).pushedFilters();
  }

  @Override
  public Scan build() {
    List<Scan> scans = parts(List.of()).stream().<Scan>map(ParquetScanBuilder::build).toList();
    return new RunScan(
        source.store().location(),
        scans,
        selected.stream().map(LiveFile::file).toList(),
        fileCount - selected.size());
  }

  /** The first call picks the files. Spark pushes filters before it does anything else. */
  private List<ParquetScanBuilder> parts(List<Expression> filters) {
    if (parts.isEmpty()) {
      selected =
          table.where(
              ranges ->
                  filters.stream().allMatch(filter -> RangeFilter.of(filter, ranges).isTrue()));
      parts.add(source.parquet(selected.stream().filter(file -> !file.carried()).toList(), false));
      if (selected.stream().anyMatch(LiveFile::carried)) {
        parts.add(source.parquet(selected.stream().filter(LiveFile::carried).toList(), true));
      }
    }
    return parts;
  }
}
