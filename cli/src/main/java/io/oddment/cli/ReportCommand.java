package io.oddment.cli;

import static java.util.Objects.requireNonNull;

import io.oddment.cli.report.Subject;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.nio.file.Files;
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
    description = "Writes one HTML page about a detector's query or an anomaly table.",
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
        description = "An anomaly table, or files with a detector's columns.")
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
    Path folder = output.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(output)) {
      throw new QueryException("Cannot write " + output + ". Name a file in a folder that exists.");
    }
    SparkSession session = sessionOptions.start();
    Dataset<Row> rows =
        source.sql == null
            ? TableFiles.open(session, requireNonNull(source.path))
            : lastResult(session, source.sql);
    Files.writeString(
        output,
        Reports.render(
            rows,
            source.sql == null ? requireNonNull(source.path) : lastStatement(source.sql),
            source.sql == null,
            new Subject.Overrides(value, orderBy, groupBy)));
    spec.commandLine().getErr().println("Wrote " + output);
    return 0;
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
