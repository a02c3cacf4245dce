package io.oddment.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.spark.function.Failures;
import io.oddment.spark.function.QueryException;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
import picocli.CommandLine.Spec;

/** {@code oddment sql}. */
@Command(
    name = "sql",
    description =
        "Runs SQL statements. Without -e or -f they are read from standard input, at a prompt if"
            + " that is a terminal.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class SqlCommand implements Callable<Integer> {
  static final class Source {
    @Option(
        names = "-e",
        paramLabel = "SQL",
        description = "The statements, separated by semicolons.")
    @Nullable String text;

    @Option(names = "-f", paramLabel = "FILE", description = "A UTF-8 file of statements.")
    @Nullable Path file;
  }

  @ArgGroup Source source = new Source();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, or json for JSON Lines.")
  ResultFormat format = ResultFormat.TABLE;

  @Option(names = "--keep-going", description = "Runs the remaining statements after one fails.")
  boolean keepGoing;

  @Option(names = "--timing", description = "Prints each statement's time on standard error.")
  boolean timing;

  @Mixin SessionOptions sessionOptions;
  @Spec CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (source.text == null && source.file == null && isOnTerminal()) {
      new Prompt(sessionOptions, format, timing).run();
      return 0;
    }
    List<Script.Statement> statements = Script.split(readScript());
    SparkSession session = sessionOptions.start();
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    boolean failed = false;
    for (Script.Statement statement : statements) {
      long start = System.nanoTime();
      try {
        Dataset<Row> result = session.sql(statement.sql());
        if (result.columns().length > 0) {
          format.print(result, out, err);
        }
      } catch (Exception | StackOverflowError | OutOfMemoryError problem) {
        failed = true;
        err.println("Error at line " + statement.line() + ": " + Failures.describe(problem));
      }
      out.flush();
      if (timing) {
        err.printf(
            Locale.ROOT, "Line %d: %.3f s%n", statement.line(), (System.nanoTime() - start) / 1e9);
      }
      if (failed && !keepGoing) {
        break;
      }
    }
    return failed ? 1 : 0;
  }

  /** From Java 22 on there is a console even for pipes. Spark 3.5 does not ship this JLine. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isOnTerminal() {
    Console console = System.console();
    try {
      Class.forName("org.jline.reader.LineReader");
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException absent) {
      return false;
    }
  }

  private String readScript() {
    try {
      if (source.text != null) {
        return source.text;
      }

      return source.file == null
          ? new String(System.in.readAllBytes(), UTF_8)
          : Files.readString(source.file);
    } catch (IOException e) {
      throw new QueryException(
          "Could not read " + source.file + ". Check that it exists and is saved as UTF-8.", e);
    }
  }
}
