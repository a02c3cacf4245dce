package io.oddment.ingest.csv;

import static java.util.stream.Collectors.groupingBy;

import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/** {@code read_csv}: delimited text as a typed table, however it was saved. */
public final class ReadCsv implements TableFunction {
  private static final int MAX_FILES = 10_000;
  private static final int SAMPLE_BYTES = 512 << 10;
  private static final int LEAST_SAMPLE_BYTES = 16 << 10;

  /** A logger's first half megabyte may never get past the 12th of a month. */
  private static final int LARGER_SAMPLE_BYTES = 24 << 20;

  @Override
  public Signature signature() {
    return Signature.of(
        "read_csv",
        "Reads delimited text as a typed table, detecting how it was saved.",
        "SELECT * FROM read_csv('examples/station-export.csv', date_order => 'dmy')",
        CsvOptions.PARAMETERS);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    String path = call.get(CsvOptions.PATH);
    call.requirePathAccess(path);
    CsvOptions options = CsvOptions.of(call);
    SparkSession session = SparkSession.active();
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
    List<CsvFile.Sampled> samples = sample(found, SAMPLE_BYTES, options, configuration);
    List<CsvColumn> columns;
    try {
      columns = typesOf(samples, options, session);
    } catch (TypeDetector.AmbiguityException open) {
      columns =
          typesOf(sample(found, LARGER_SAMPLE_BYTES, options, configuration), options, session);
    }
    for (CsvFile.Sampled sample : samples) {
      sample.rows().forEach(new RowParser(sample.file(), columns, options.missing())::parse);
    }
    return scan(
        session,
        new CsvReading(columns, options.missing(), new SerializableConfiguration(configuration)),
        samples.stream().map(CsvFile.Sampled::file).toList());
  }

  /** Every file is sampled, since each may be saved in its own way. They share the bytes. */
  private static List<CsvFile.Sampled> sample(
      List<FileStatus> files, int bytes, CsvOptions options, Configuration configuration) {
    int each = Math.max(LEAST_SAMPLE_BYTES, bytes / files.size());
    List<CsvFile.Sampled> samples = new ArrayList<>();
    long rows = 0;
    for (FileStatus file : files) {
      CsvFile.Sampled sample = CsvFile.sample(file, each, options, configuration).orElse(null);
      if (sample != null) {
        rows += sample.rows().size();
        samples.add(rows > bytes ? new CsvFile.Sampled(sample.file(), List.of()) : sample);
      }
    }
    if (samples.isEmpty()) {
      throw new QueryException(
          files.get(0).getPath() + " is empty. Check that the export finished.");
    }
    CsvFile first = samples.get(0).file();
    for (CsvFile.Sampled sample : samples) {
      List<String> names = sample.file().layout().names();
      if (names.size() != first.layout().names().size()
          || names.stream().anyMatch(name -> RowParser.positionOf(name, first) < 0)) {
        throw new QueryException(
            sample.file().path()
                + " has the columns "
                + names
                + ", but "
                + first.path()
                + " has "
                + first.layout().names()
                + ". Read them separately.");
      }
    }
    return samples;
  }

  private static List<CsvColumn> typesOf(
      List<CsvFile.Sampled> samples, CsvOptions options, SparkSession session) {
    return new TypeDetector(
            samples,
            options,
            Sessions.zone(session),
            session.conf().get("spark.sql.timestampType").equals("TIMESTAMP_NTZ"))
        .detect();
  }

  private static Dataset<Row> scan(SparkSession session, CsvReading reading, List<CsvFile> files) {
    StructType schema =
        new StructType(
            IntStream.range(0, reading.columns().size())
                .mapToObj(
                    i ->
                        DataTypes.createStructField(
                            "column" + i, reading.columns().get(i).type(), true))
                .toArray(StructField[]::new));
    Map<List<Object>, List<CsvFile>> alike =
        files.stream()
            .collect(
                groupingBy(
                    file -> file.suitsSpark() ? List.of(file.dialect(), file.layout()) : List.of(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return alike.entrySet().stream()
        .map(
            group ->
                group.getKey().isEmpty()
                    ? DecodedScan.plan(session, reading, group.getValue(), schema)
                    : SparkScan.plan(session, reading, group.getValue(), schema))
        .reduce(Dataset::union)
        .orElseThrow()
        .toDF(reading.columns().stream().map(CsvColumn::name).toArray(String[]::new));
  }
}
