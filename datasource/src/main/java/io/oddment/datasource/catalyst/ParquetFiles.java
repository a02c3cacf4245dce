package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;

/** Opens files for writing with Spark's own Parquet code, under the session's Parquet settings. */
public final class ParquetFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private static final String TIMESTAMP_TYPE = "spark.sql.parquet.outputTimestampType";

  private final StructType schema;
  private final long mostRowsPerFile;
  private final OutputWriterFactory factory;
  private final Broadcast<SerializableConfiguration> configuration;

  /** One open file. */
  public interface Writer {
    void write(InternalRow row);

    void close();
  }

  public ParquetFiles(SparkSession session, StructType schema, Map<String, String> options)
      throws IOException {
    Job job = Job.getInstance(Sessions.hadoopConfiguration(session, options));
    this.schema = schema;
    this.mostRowsPerFile =
        Long.parseLong(
            options.getOrDefault(
                "maxRecordsPerFile", session.conf().get("spark.sql.files.maxRecordsPerFile")));
    this.factory =
        new ParquetFileFormat().prepareWrite(session, job, Scala.map(options), schema.asNullable());
    // A table returns the times that it was given, which are also those in the log's ranges.
    if ("TIMESTAMP_MILLIS".equals(job.getConfiguration().get(TIMESTAMP_TYPE))) {
      job.getConfiguration().set(TIMESTAMP_TYPE, "TIMESTAMP_MICROS");
    }
    this.configuration =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .broadcast(new SerializableConfiguration(job.getConfiguration()));
  }

  /**
   * The schema as Parquet gives it back, with the length of a CHAR or VARCHAR as metadata. Fails
   * for a type that it cannot hold.
   */
  public static StructType storable(StructType schema) {
    StructType plain = CharVarcharUtils.replaceCharVarcharWithStringInSchema(schema).asNullable();
    for (StructField field : plain.fields()) {
      if (!new ParquetFileFormat().supportDataType(field.dataType())) {
        throw new QueryException(
            "Parquet cannot hold the column "
                + field.name()
                + " of type "
                + field.dataType().sql()
                + ". CAST it to another type.");
      }
    }
    return plain;
  }

  public StructType schema() {
    return schema;
  }

  /** 0 or less for no limit. */
  public long mostRowsPerFile() {
    return mostRowsPerFile;
  }

  public Configuration configuration() {
    return configuration.value().value();
  }

  public Writer open(Path file) {
    OutputWriter writer =
        factory.newInstance(
            file.toString(),
            schema.asNullable(),
            new TaskAttemptContextImpl(configuration(), new TaskAttemptID()));
    return new Writer() {
      @Override
      public void write(InternalRow row) {
        writer.write(row);
      }

      @Override
      public void close() {
        writer.close();
      }
    };
  }
}
