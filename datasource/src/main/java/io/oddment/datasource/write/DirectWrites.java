package io.oddment.datasource.write;

import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/**
 * Writes rows that a program has made, without planning a query. They create the table if need be.
 */
public final class DirectWrites {
  private interface Writing {
    TaskWriter.Written by(RunWriterFactory writers) throws IOException;
  }

  private DirectWrites() {}

  /** Returns the number of the run. */
  public static long append(WriteRequest request, StructType schema, JavaRDD<InternalRow> rows) {
    return write(request, Run.Operation.APPEND, schema, writers -> writers.writeAll(rows)).runId();
  }

  /** Replaces all the rows with a few, which the driver writes itself. */
  public static void overwrite(WriteRequest request, StructType schema, List<InternalRow> rows) {
    write(
        request,
        Run.Operation.OVERWRITE,
        schema,
        writers -> TaskWriter.Written.of(Stream.of(writers.write(rows.iterator(), 0, 0))));
  }

  private static PendingRun write(
      WriteRequest request, Run.Operation operation, StructType schema, Writing writing) {
    TableDefinition definition = request.definitionFor(schema);
    PendingRun run = new PendingRun(request, operation, definition);
    TaskWriter.Written written;
    try {
      written = writing.by(run.writers(TableSchemas.ofRows(schema), false));
    } catch (IOException e) {
      run.abort();
      throw TableErrors.storage(request.store().location(), e);
    } catch (Exception failure) {
      run.abort();
      throw failure;
    }
    run.commit(new PendingRun.Added(written.files(), written.counts(), null), () -> Rewrite.NONE);
    return run;
  }
}
