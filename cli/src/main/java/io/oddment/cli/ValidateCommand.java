package io.oddment.cli;

import static org.apache.spark.sql.functions.col;

import io.oddment.expectations.suite.Severity;
import io.oddment.expectations.suite.Suite;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.SqlText;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code oddment validate}. */
@Command(
    name = "validate",
    sortOptions = false,
    exitCodeOnExecutionException = ValidateCommand.COULD_NOT_RUN,
    description =
        "Runs a Great Expectations suite on the first --table. Exits 0 if it passes, 1 if it fails,"
            + " and 2 if any of it could not run.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ValidateCommand implements Callable<Integer> {
  static final int COULD_NOT_RUN = 2;

  private enum Format {
    TABLE,
    JSON
  }

  @Option(
      names = "--suite",
      required = true,
      paramLabel = "FILE.json",
      description = "A suite as Great Expectations saves it.")
  String suitePath;

  @Option(
      names = "--parameters",
      paramLabel = "JSON",
      description = "An object with the values for $$PARAMETER.")
  String parameters = "{}";

  @Option(
      names = "--fail-on",
      paramLabel = "SEVERITY",
      description =
          "The lowest severity whose failure gives the status 1: info (the default), warning or"
              + " critical.")
  Severity failOn = Severity.INFO;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or json for Great Expectations' validation result.")
  Format format = Format.TABLE;

  @Mixin SessionOptions sessionOptions;
  @Spec CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() {
    String table =
        sessionOptions.tables.keySet().stream()
            .findFirst()
            .orElseThrow(
                () -> new QueryException("There is nothing to validate. Add --table NAME=PATH."));
    SparkSession session = sessionOptions.start();
    Suite suite = Suite.read(suitePath, session).withParameters(parameters);
    Dataset<Row> query =
        session.sql(
            "SELECT * FROM validate_suite(TABLE("
                + SqlText.name(table)
                + "), suite => :suite, parameters => :parameters)",
            Map.<String, Object>of("suite", suitePath, "parameters", parameters));
    List<Row> results = query.collectAsList();
    long errors = results.stream().filter(result -> result.getAs("error") != null).count();
    long passed = results.stream().filter(result -> result.<Boolean>getAs("success")).count();
    PrintWriter out = spec.commandLine().getOut();
    if (format == Format.JSON) {
      out.println(
          suite.resultJson(
              results.stream().map(result -> result.<String>getAs("result")).toList()));
    } else {
      Dataset<Row> shown =
          session
              .createDataFrame(results, query.schema())
              .drop("result")
              .withColumn("unexpected_percent", functions.round(col("unexpected_percent"), 3));
      ResultFormat.TABLE.print(
          errors == 0 ? shown.drop("error") : shown, out, spec.commandLine().getErr());
    }
    out.flush();
    spec.commandLine()
        .getErr()
        .println(
            passed
                + " passed, "
                + (results.size() - passed - errors)
                + " failed, "
                + errors
                + " could not run");
    if (errors > 0) {
      return COULD_NOT_RUN;
    }
    return results.stream().anyMatch(this::failsTheRun) ? 1 : 0;
  }

  private boolean failsTheRun(Row result) {
    return !result.<Boolean>getAs("success")
        && Severity.ofResult(result.getAs("result")).compareTo(failOn) >= 0;
  }
}
