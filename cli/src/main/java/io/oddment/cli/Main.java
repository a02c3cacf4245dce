package io.oddment.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.spark.function.Failures;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code ./oddment}. */
@Command(
    name = "oddment",
    description = "Anomaly detection in plain Spark SQL.",
    subcommands = {
      SqlCommand.class,
      ReportCommand.class,
      ValidateCommand.class,
      WatchCommand.class,
      AcknowledgeCommand.class
    },
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments, writerOn(FileDescriptor.out), writerOn(FileDescriptor.err)));
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(
                (problem, command, parsed) -> {
                  err.println("Error: " + Failures.describe(problem));
                  return command.getCommandSpec().exitCodeOnExecutionException();
                })
            .execute(arguments);
    out.flush();
    err.flush();
    return status;
  }

  private static PrintWriter writerOn(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)),
        stream == FileDescriptor.err);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Oddment " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
