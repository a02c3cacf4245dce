package io.oddment.cli;

import static java.util.Objects.requireNonNull;

import io.oddment.cli.report.StatusPage;
import io.oddment.cli.report.Subject;
import io.oddment.spark.function.QueryException;
import io.oddment.watch.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oddment report}. */
@Command(
    name = "report",
    description = "Writes one HTML page about a detector's query, an anomaly table or a watch.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReportCommand implements Callable<Integer> {
  static final class Source {
    @Option(
        names = "-e",
        paramLabel = "SQL",
        description = "Statements, the last of which returns a detector's rows.")
    @Nullable String sql;

    @Parameters(
        paramLabel = "PATH",
        description = "An anomaly table, files with a detector's columns, or the store of a watch.")
    @Nullable String path;
  }

  @Option(
      names = {"--output", "-o"},
      required = true,
      paramLabel = "FILE.html",
      description = "The page to write.")
  Path output;

  @ArgGroup(multiplicity = "1")
  Source source;

  @Option(
      names = "--value",
      paramLabel = "COL",
      description = "The column to chart, if it is not the detector's.")
  @Nullable String value;

  @Option(names = "--order-by", paramLabel = "COL", description = "The time column, likewise.")
  @Nullable String orderBy;

  @Option(
      names = "--group-by",
      paramLabel = "COL",
      description = "The columns of a series, likewise.")
  @Nullable String groupBy;

  @Mixin SessionOptions sessionOptions;
  @Spec CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    PageFile page = new PageFile(output);
    SparkSession session = sessionOptions.start();
    Subject.Overrides overrides = new Subject.Overrides(value, orderBy, groupBy);
    page.write(
        source.sql == null
            ? ofPath(session, requireNonNull(source.path), overrides)
            : Reports.render(
                lastResult(session, source.sql), lastStatement(source.sql), false, overrides),
        spec.commandLine().getErr());
    return 0;
  }

  private static String ofPath(SparkSession session, String path, Subject.Overrides overrides)
      throws IOException {
    Store store = new Store(session, path);
    if (!store.exists()) {
      return Reports.render(TableFiles.open(session, path), path, true, overrides);
    } else if (!overrides.equals(new Subject.Overrides(null, null, null))) {
      throw new QueryException(
          "A status page takes no --value, --order-by or --group-by. Remove them.");
    }
    return StatusPage.render(store);
  }

  private static String lastStatement(String script) {
    return Script.split(script).stream()
        .map(Script.Statement::sql)
        .reduce("", (first, last) -> last);
  }

  private static Dataset<Row> lastResult(SparkSession session, String script) {
    Dataset<Row> result = session.emptyDataFrame();
    for (Script.Statement statement : Script.split(script)) {
      result = session.sql(statement.sql());
    }
    return result;
  }
}
