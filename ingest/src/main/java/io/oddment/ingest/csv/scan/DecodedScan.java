package io.oddment.ingest.csv.scan;

import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.csv.storage.Compression;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Reads the files that Spark's reader cannot: other encodings, titles, other archives. */
public record DecodedScan(CsvReading reading, List<CsvFile> files, long pieceBytes)
    implements Stage.JobFunction {
  private static final long LARGEST_PIECE = 128 << 20;

  /** Text is seldom packed tighter than this. */
  private static final int PACKING = 10;

  public static Dataset<Row> plan(
      SparkSession session, CsvReading reading, List<CsvFile> files, StructType schema) {
    long perCore =
        files.stream().mapToLong(CsvFile::length).sum()
                / session.sparkContext().defaultParallelism()
            + 1;
    return Stage.over(session.range(1).toDF())
        .compute(
            schema,
            new DecodedScan(
                reading,
                files,
                Math.max(CsvFile.SMALLEST_PIECE, Math.min(LARGEST_PIECE, perCore))));
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> unused) {
    List<Shipped<CsvReading.Piece>> pieces = new ArrayList<>();
    for (CsvFile file : files) {
      long step = file.canSplit() ? pieceBytes : file.length();
      for (long start = 0; start < file.length(); start += step) {
        pieces.add(Shipped.of(new CsvReading.Piece(file, start, start + step)));
      }
    }
    CsvReading reader = reading;
    return JavaSparkContext.fromSparkContext(unused.context())
        .parallelize(pieces, pieces.size())
        .flatMap(piece -> reader.read(piece.open()));
  }

  @Override
  public OptionalLong sizeInBytes() {
    return OptionalLong.of(
        files.stream()
            .mapToLong(
                file -> file.length() * (file.compression() == Compression.NONE ? 1 : PACKING))
            .sum());
  }
}
