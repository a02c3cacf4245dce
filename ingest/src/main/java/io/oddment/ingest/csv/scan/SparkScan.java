package io.oddment.ingest.csv.scan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import io.oddment.core.OddmentException;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.sample.CsvFile;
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
public record SparkScan(CsvReading reading, List<CsvFile> files) implements Stage.JobFunction {
  /** Spark puts it for an invalid byte, but the file may also really hold one. */
  private static final char REPLACEMENT = '\uFFFD';

  public static Dataset<Row> plan(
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
          // The rest of a doubtful row may lie in another task's part of the file.
          Set<String> unsettled = new HashSet<>();
          return Lazily.untilNull(
              () -> {
                while (rows.hasNext()) {
                  String text = requireNonNull(Rows.text(rows.next(), 0));
                  try {
                    Records.Line line = split(text, splitter);
                    if ((parser.doubtsEscape(line, text)
                            || line.spansLines()
                            || text.indexOf(REPLACEMENT) >= 0)
                        && verified.add(Sessions.currentFile())) {
                      verify(Sessions.currentFile());
                    }
                    if (parser.endsInDoubt()) {
                      unsettled.add(Sessions.currentFile());
                    } else if (!unsettled.isEmpty()) {
                      unsettled.remove(Sessions.currentFile());
                    }
                    InternalRow row =
                        files.get(0).layout().isData(line) ? parser.parse(line) : null;
                    if (row != null) {
                      return row;
                    }
                  } catch (OddmentException | TextParsingException problem) {
                    if (!verified.contains(Sessions.currentFile())) {
                      verify(Sessions.currentFile());
                    }
                    throw problem;
                  }
                }
                unsettled.stream().filter(verified::add).forEach(this::verify);
                return null;
              });
        });
  }

  /** Without a line feed, the parser ends each line with an exception of its own, which is slow. */
  private Records.Line split(String text, CsvParser splitter) {
    String[] fields = requireNonNullElse(splitter.parseLine(text + "\n"), new String[0]);
    // Only a quote that is still open takes in the line feed.
    String last = fields.length == 0 ? null : fields[fields.length - 1];
    Records.Span span =
        last != null && last.endsWith("\n") ? Records.Span.UNCLOSED : Records.Span.ONE_LINE;
    return new Records.Line(0, files.get(0).dialect().tidy(fields), span);
  }

  /** Throws the file's first fault, with its line. */
  private void verify(String address) {
    String current = new Path(URI.create(address)).toUri().getPath();
    files.stream()
        .filter(file -> new Path(file.path()).toUri().getPath().equals(current))
        .findFirst()
        .ifPresent(reading::requireSound);
  }
}
