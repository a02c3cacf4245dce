package io.oddment.ingest.csv;

import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.csv.sample.Sample;
import io.oddment.ingest.csv.sample.SampledColumn;
import io.oddment.ingest.csv.sample.TypeDetector;
import io.oddment.ingest.csv.scan.CsvReading;
import io.oddment.ingest.csv.storage.DataFiles;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** What the samples of some files show: how each was saved, and the columns that they share. */
record Detection(List<Sample> samples, CsvReading reading) {
  private static final int MAX_FILES = 10_000;
  private static final int SAMPLE_BYTES = 512 << 10;
  private static final int LEAST_SAMPLE_BYTES = 16 << 10;

  static Detection of(Call call, SparkSession session) {
    String path = call.get(CsvOptions.PATH);
    call.requirePathAccess(path);
    CsvOptions options = CsvOptions.of(call);
    Configuration configuration = Sessions.hadoopConfiguration(session, Map.of());
    List<FileStatus> found = DataFiles.list(path, configuration);
    if (found.size() > MAX_FILES) {
      throw call.error(
          path
              + " has "
              + found.size()
              + " files, above the limit of "
              + MAX_FILES
              + ". Read them in parts, with a pattern for each.");
    }
    List<Sample> samples = sample(found, SAMPLE_BYTES, options, configuration);
    List<CsvColumn> columns;
    try {
      columns = typesOf(samples, options, configuration, session);
    } catch (TypeDetector.AmbiguityException open) {
      // A logger's first half megabyte may never get past the 12th of a month.
      columns =
          typesOf(
              sample(found, Sample.LARGEST, options, configuration),
              options,
              configuration,
              session);
    }
    return new Detection(
        samples,
        new CsvReading(columns, options.missing(), new SerializableConfiguration(configuration)));
  }

  List<CsvFile> files() {
    return samples.stream().map(Sample::file).toList();
  }

  /** Every file is sampled, since each may be saved in its own way. They share the bytes. */
  private static List<Sample> sample(
      List<FileStatus> files, int bytes, CsvOptions options, Configuration configuration) {
    int each = Math.max(LEAST_SAMPLE_BYTES, bytes / files.size());
    List<Sample> samples = new ArrayList<>();
    long rows = 0;
    for (FileStatus file : files) {
      Sample sample = Sample.of(file, each, options, configuration).orElse(null);
      if (sample != null) {
        rows += sample.rows().size();
        samples.add(rows > bytes ? new Sample(sample.file(), List.of(), false) : sample);
      }
    }
    if (samples.isEmpty()) {
      throw new QueryException(
          files.get(0).getPath() + " is empty. Check that the export finished.");
    }
    return samples;
  }

  private static List<CsvColumn> typesOf(
      List<Sample> samples, CsvOptions options, Configuration configuration, SparkSession session) {
    return new TypeDetector(
            SampledColumn.of(samples, options, configuration),
            samples.get(0).file().dialect().delimiter(),
            options,
            Sessions.zone(session),
            session.conf().get("spark.sql.timestampType").equals("TIMESTAMP_NTZ"))
        .detect();
  }
}
