package io.oddment.spark.csv;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.Columns;
import io.oddment.spark.catalyst.Lazily;
import io.oddment.spark.catalyst.Rows;
import io.oddment.spark.catalyst.Sessions;
import io.oddment.spark.catalyst.Stage;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Lets Spark's reader cut files into fields, and types those by our rules. Spark would turn a
 * misfit into NULL or fail without saying where.
 *
 * @param files of one dialect and layout
 */
record SparkScan(CsvReading reading, List<CsvFile> files) implements Stage.JobFunction {
  private static final String UNSPLIT = "unsplit";

  static Dataset<Row> plan(
      SparkSession session, CsvReading reading, List<CsvFile> files, StructType schema) {
    Dialect dialect = files.get(0).dialect();
    StructType fields =
        new StructType(
            IntStream.rangeClosed(0, schema.size())
                .mapToObj(
                    i ->
                        DataTypes.createStructField(
                            i < schema.size() ? "field" + i : UNSPLIT, StringType, true))
                .toArray(StructField[]::new));
    Dataset<Row> text =
        session
            .read()
            .schema(fields)
            .option("sep", dialect.delimiter().replace("\\", "\\\\"))
            .option("quote", String.valueOf(dialect.quote()))
            .option("escape", String.valueOf(dialect.escape()))
            .option("ignoreLeadingWhiteSpace", true)
            .option("ignoreTrailingWhiteSpace", true)
            .option("unescapedQuoteHandling", "STOP_AT_DELIMITER")
            .option("mode", "PERMISSIVE")
            .option("columnNameOfCorruptRecord", UNSPLIT)
            .option("ignoreCorruptFiles", false)
            .option("ignoreMissingFiles", false)
            .csv(files.stream().map(CsvFile::path).toArray(String[]::new));
    return Stage.over(text)
        .reading(Columns.of(text))
        .compute(schema, new SparkScan(reading, files));
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> text) {
    return text.mapPartitions(
        rows -> {
          RowParser parser = new RowParser(files.get(0), reading.columns(), reading.missing());
          com.univocity.parsers.csv.CsvParser splitter = files.get(0).dialect().newParser();
          Set<String> verified = new HashSet<>();
          return Lazily.untilNull(
              () -> {
                while (rows.hasNext()) {
                  Records.Line line =
                      new Records.Line(0, fieldsOf(rows.next(), splitter, verified));
                  try {
                    if (files.get(0).layout().isData(line)) {
                      return parser.parse(line);
                    }
                  } catch (OddmentException problem) {
                    throw faultInCurrentFile().orElse(problem);
                  }
                }
                return null;
              });
        });
  }

  private String[] fieldsOf(
      InternalRow row, com.univocity.parsers.csv.CsvParser splitter, Set<String> verified) {
    int width = reading.columns().size();
    // A row with another count of fields comes whole: it may be a comment, or end in a separator.
    String unsplit = Rows.text(row, width);
    String[] fields =
        unsplit == null
            ? new String[width]
            : requireNonNullElse(splitter.parseLine(unsplit), new String[0]);
    for (int i = 0; i < fields.length; i++) {
      fields[i] = Dialect.trim(unsplit == null ? Rows.text(row, i) : fields[i]);
      // Spark puts U+FFFD for an invalid byte, but the file may also really hold one.
      if (fields[i].indexOf('\uFFFD') >= 0 && verified.add(Sessions.currentFile())) {
        faultInCurrentFile()
            .ifPresent(
                fault -> {
                  throw fault;
                });
      }
    }
    return fields;
  }

  private Optional<OddmentException> faultInCurrentFile() {
    String current = new Path(URI.create(Sessions.currentFile())).toUri().getPath();
    return files.stream()
        .filter(file -> new Path(file.path()).toUri().getPath().equals(current))
        .findFirst()
        .flatMap(reading::verify);
  }
}
