package io.oddment.datasource;

import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.write.TableMetrics;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;

/**
 * Spark's Parquet scan, with the log's exact counts as statistics and metrics.
 *
 * @param parts one scan for the files of new rows, and perhaps one for carried files
 * @param files those that the scan will read
 */
public record RunScan(Path location, List<Scan> parts, List<DataFile> files, long skippedFiles)
    implements Batch, SupportsReportStatistics {
  @Override
  public StructType readSchema() {
    return parts.get(0).readSchema();
  }

  @Override
  public String description() {
    return "anomaly, "
        + files.size()
        + " of "
        + (files.size() + skippedFiles)
        + " files, "
        + parts.get(0).description();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(
            part ->
                Arrays.stream(parts.get(part).toBatch().planInputPartitions())
                    .map(each -> new CheckedReaders.Partition(part, each)))
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new CheckedReaders(
        location, parts.stream().map(part -> part.toBatch().createReaderFactory()).toList());
  }

  @Override
  public Statistics estimateStatistics() {
    return new Size(
        OptionalLong.of(files.stream().mapToLong(DataFile::bytes).sum()),
        OptionalLong.of(rows(file -> true)));
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return new CustomMetric[] {
      new TableMetrics.RowCount(), new TableMetrics.AnomalyCount(), new TableMetrics.SkippedFiles()
    };
  }

  @Override
  public CustomTaskMetric[] reportDriverMetrics() {
    return new CustomTaskMetric[] {
      new TableMetrics.RowCount().of(rows(file -> true)),
      new TableMetrics.AnomalyCount().of(rows(file -> Boolean.TRUE.equals(file.flag()))),
      new TableMetrics.SkippedFiles().of(skippedFiles)
    };
  }

  private long rows(Predicate<DataFile> counted) {
    return files.stream().filter(counted).mapToLong(DataFile::rows).sum();
  }

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}
}
