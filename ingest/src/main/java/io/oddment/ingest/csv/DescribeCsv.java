package io.oddment.ingest.csv;

import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.fields.Delimiters;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.layout.Layout;
import io.oddment.ingest.csv.layout.Tables;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.csv.scan.CsvReading;
import io.oddment.ingest.csv.scan.RowParser;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** {@code describe_csv}: what {@code read_csv} detects, and every line that it passes over. */
public final class DescribeCsv implements TableFunction {
  private static final Output OUTPUT =
      Output.EMPTY
          .add("file", StringType, "the path of the file")
          .add(
              "kind",
              StringType,
              "what the row describes: 'format', 'table', 'column', 'passed_over' for a line that"
                  + " is not read as data, or 'error' for a line that would make read_csv fail")
          .add(
              "line",
              LongType,
              "the number of that line, or of the table's first line; NULL for a format or a"
                  + " column")
          .add(
              "name",
              StringType,
              "the name of the setting or the column, the number of the table, or why the line is"
                  + " not read")
          .add(
              "value",
              StringType,
              "the detected setting, the column's type, a summary of the table, the text of the"
                  + " line, or the error");

  @Override
  public Signature signature() {
    return Signature.of(
        "describe_csv",
        "Shows what read_csv detects with the same arguments, and each line that it passes over.",
        "SELECT * FROM describe_csv('examples/station-export.csv')",
        OUTPUT,
        CsvOptions.PARAMETERS);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    SparkSession session = SparkSession.active();
    Detection detection = Detection.of(call, session);
    return Stage.over(session.range(1).toDF())
        .compute(OUTPUT.schema(), new Survey(detection.reading(), detection.files()))
        .toDF(OUTPUT.schema().fieldNames());
  }

  /** Reads each file whole in one task, which gives its lines their numbers. */
  private record Survey(CsvReading reading, List<CsvFile> files) implements Stage.JobFunction {
    @Override
    public JavaRDD<InternalRow> run(JavaRDD<InternalRow> unused) {
      CsvReading reader = reading;
      return JavaSparkContext.fromSparkContext(unused.context())
          .parallelize(
              files.stream().map(Shipped::of).collect(toCollection(ArrayList::new)), files.size())
          .flatMap(file -> describe(file.open(), reader));
    }
  }

  private static Iterator<InternalRow> describe(CsvFile file, CsvReading reading) {
    Iterator<InternalRow> detected = detected(file, reading.columns()).iterator();
    RowParser parser = new RowParser(file, reading.columns(), reading.missing());
    Records records = reading.openForTask(new CsvReading.Piece(file, 0, file.length()));
    return Lazily.untilNull(
        () -> {
          if (detected.hasNext()) {
            return detected.next();
          }
          for (Records.Line line = records.next(); line != null; line = records.next()) {
            try {
              parser.requireKnownEscape(line, records.written());
              if (!line.isBlank() && (!file.layout().isRow(line) || parser.parse(line) == null)) {
                String text = String.join(file.dialect().delimiter(), line.content());
                return row(file, "passed_over", line.number(), reasonFor(line, file), text);
              }
              if (file.mayBeCut()) {
                parser.requireOneLine(line);
              }
            } catch (OddmentException misfit) {
              return row(
                  file,
                  "error",
                  line.number(),
                  "does not fit",
                  String.valueOf(misfit.getMessage()));
            }
          }
          return null;
        });
  }

  private static List<InternalRow> detected(CsvFile file, List<CsvColumn> columns) {
    String delimiter = file.dialect().delimiter();
    List<InternalRow> rows = new ArrayList<>();
    rows.add(row(file, "format", null, "compression", Wording.label(file.compression())));
    rows.add(row(file, "format", null, "encoding", file.encoding()));
    rows.add(
        row(
            file,
            "format",
            null,
            "delimiter",
            Map.of("\t", "\\t", " ", "spaces", Delimiters.NONE, "none")
                .getOrDefault(delimiter, delimiter)));
    rows.add(row(file, "format", null, "quote", String.valueOf(file.dialect().quote())));
    rows.add(row(file, "format", null, "escape", Wording.label(file.dialect().escape())));
    for (Tables.Place table : file.tables()) {
      rows.add(
          row(
              file,
              "table",
              table.top(),
              table.number() + (isRead(table, file) ? " (read)" : ""),
              table.summary()));
    }
    for (CsvColumn column : columns) {
      String how =
          file.layout().positionOf(column.name()) < 0
              ? "not in this file"
              : column.spelling().describe();
      rows.add(
          row(
              file,
              "column",
              null,
              column.name(),
              column.type().sql() + (how.isEmpty() ? "" : ", " + how)));
    }
    if (file.skip() > 0) {
      rows.add(row(file, "passed_over", 1L, "skip", "up to line " + file.skip()));
    }
    return rows;
  }

  private static boolean isRead(Tables.Place table, CsvFile file) {
    return table.end() == file.layout().endLine();
  }

  private static String reasonFor(Records.Line line, CsvFile file) {
    Layout layout = file.layout();
    Tables.Place table =
        file.tables().stream()
            .filter(place -> place.top() <= line.number() && line.number() < place.end())
            .findFirst()
            .orElse(null);
    if (table != null && !isRead(table, file)) {
      return "table " + table.number();
    }
    if (table != null && line.number() < layout.firstLine()) {
      return line.number() == table.top() ? "names" : "under the names";
    }
    if (line.field(0).startsWith("#") && !layout.isHeader(line)) {
      return "comment";
    }
    if (table == null) {
      return line.number() < layout.firstLine() ? "above the table" : "below the table";
    }
    return layout.isHeader(line) ? "repeated names" : "note";
  }

  private static InternalRow row(
      CsvFile file, String kind, @Nullable Long line, String name, String value) {
    return Rows.of(
        UTF8String.fromString(file.path()),
        UTF8String.fromString(kind),
        line,
        UTF8String.fromString(name),
        UTF8String.fromString(value));
  }
}
