package io.oddment.ingest.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/**
 * Lets Spark's reader cut files into lines, and splits and types those by our rules. Its CSV parser
 * would turn a misfit into NULL or fail without saying where, and taking its fields as text costs
 * half as much again.
 *
 * @param files of one dialect and layout
 */
record SparkScan(CsvReading reading, List<CsvFile> files) implements Stage.JobFunction {
  /** Spark puts it for an invalid byte, but the file may also really hold one. */
  private static final char REPLACEMENT = '\uFFFD';

  static Dataset<Row> plan(
      SparkSession session, CsvReading reading, List<CsvFile> files, StructType schema) {
    Dataset<Row> text =
        session
            .read()
            .option("ignoreCorruptFiles", false)
            .option("ignoreMissingFiles", false)
            .text(files.stream().map(CsvFile::path).toArray(String[]::new));
    return Stage.over(text)
        .reading(Columns.of(text))
        .compute(schema, new SparkScan(reading, files));
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> lines) {
    return lines.mapPartitions(
        rows -> {
          RowParser parser = new RowParser(files.get(0), reading.columns(), reading.missing());
          CsvParser splitter = files.get(0).dialect().newParser();
          Set<String> verified = new HashSet<>();
          return Lazily.untilNull(
              () -> {
                while (rows.hasNext()) {
                  String text = requireNonNull(Rows.text(rows.next(), 0));
                  if (text.indexOf(REPLACEMENT) >= 0 && verified.add(Sessions.currentFile())) {
                    verifyCurrentFile();
                  }
                  try {
                    Records.Line line = split(text, splitter);
                    InternalRow row =
                        files.get(0).layout().isData(line) ? parser.parse(line) : null;
                    if (row != null) {
                      return row;
                    }
                  } catch (OddmentException | TextParsingException problem) {
                    verifyCurrentFile();
                    throw problem;
                  }
                }
                return null;
              });
        });
  }

  /** Without a line feed, the parser ends each line with an exception of its own, which is slow. */
  private Records.Line split(String text, CsvParser splitter) {
    String[] fields = requireNonNullElse(splitter.parseLine(text + "\n"), new String[0]);
    return new Records.Line(0, files.get(0).dialect().tidy(fields));
  }

  /** Throws the file's first fault, with its line. */
  private void verifyCurrentFile() {
    String current = new Path(URI.create(Sessions.currentFile())).toUri().getPath();
    files.stream()
        .filter(file -> new Path(file.path()).toUri().getPath().equals(current))
        .findFirst()
        .flatMap(reading::verify)
        .ifPresent(
            fault -> {
              throw fault;
            });
  }
}
