package io.oddment.ingest.csv;

import static java.util.stream.Collectors.groupingBy;

import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.csv.sample.Sample;
import io.oddment.ingest.csv.scan.CsvReading;
import io.oddment.ingest.csv.scan.DecodedScan;
import io.oddment.ingest.csv.scan.RowParser;
import io.oddment.ingest.csv.scan.SparkScan;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** {@code read_csv}: delimited text as a typed table, however it was saved. */
public final class ReadCsv implements TableFunction {

  private static final Output OUTPUT =
      Output.EMPTY.addRun(
          "the file's columns",
          "as detected, or as given in types",
          "named by the file's header, or _c0, _c1 and so on if it has none; describe_csv lists"
              + " them");

  @Override
  public Signature signature() {
    return Signature.of(
        "read_csv",
        "Reads delimited text as a typed table, detecting how it was saved.",
        "SELECT * FROM read_csv('examples/station-export.csv', date_order => 'dmy')",
        OUTPUT,
        CsvOptions.PARAMETERS);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    SparkSession session = SparkSession.active();
    Detection detection = Detection.of(call, session);
    CsvReading reading = detection.reading();
    for (Sample sample : detection.samples()) {
      sample
          .rows()
          .forEach(new RowParser(sample.file(), reading.columns(), reading.missing())::parse);
    }
    Dataset<Row> rows = scan(session, reading, detection.files());
    List<Column> values = Columns.of(rows);
    return rows.select(
        IntStream.range(0, values.size())
            .mapToObj(i -> named(values.get(i), reading.columns().get(i)))
            .toArray(Column[]::new));
  }

  private static Column named(Column values, CsvColumn column) {
    return column.unit().isEmpty()
        ? values.as(column.name())
        : values.as(
            column.name(), new MetadataBuilder().putString("comment", column.unit()).build());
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
        .orElseThrow();
  }
}
