package io.oddment.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.oddment.spark.function.Failures;
import io.oddment.spark.function.Signature;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * {@code oddment sql} on a terminal. Spark starts, and statements run, on a thread of their own.
 */
final class Prompt {
  /** How often a running statement is checked for Ctrl-C. */
  private static final long POLL_MILLIS = 50;

  private static final String KEYS =
      "End a statement with a semicolon. Tab completes, Ctrl-C cancels, and Ctrl-D leaves.";

  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "oddment-statements");
            thread.setDaemon(true);
            return thread;
          });
  private final CompletableFuture<SparkSession> session;
  private final ResultFormat format;
  private final boolean timing;
  private volatile boolean cancelled;

  Prompt(SessionOptions options, ResultFormat format, boolean timing) {
    this.session = CompletableFuture.supplyAsync(options::start, worker);
    this.format = format;
    this.timing = timing;
  }

  void run() throws IOException, InterruptedException {
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> cancelled = true);
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(new StatementParser())
              .completer(new Completions())
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.CASE_INSENSITIVE, true)
              .variable(LineReader.HISTORY_FILE, historyFile())
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
              .build();
      terminal.writer().println(KEYS + " Type help for the functions.");
      for (String text = read(reader); text != null; text = read(reader)) {
        if (StatementParser.asksForHelp(text)) {
          terminal.writer().println(help(terminal.getWidth()));
          continue;
        }
        cancelled = false;
        for (Script.Statement statement : Script.split(text)) {
          if (!execute(statement.sql(), terminal)) {
            break;
          }
        }
        if (session.isCompletedExceptionally()) {
          session.join();
        }
      }
    }
  }

  private static String help(int width) {
    String functions =
        Completions.functions().stream().map(Signature::name).sorted().collect(joining(", "));
    return Stream.of(
            KEYS,
            "The table functions are " + functions + ".",
            "DESCRIBE FUNCTION EXTENDED name; explains one, and SHOW TABLES; lists your tables.")
        .map(sentence -> WordUtils.wrap(sentence, width > 0 ? width : Integer.MAX_VALUE))
        .collect(joining("\n"));
  }

  /** Null at the end of the input. */
  private static @Nullable String read(LineReader reader) {
    try {
      String text = reader.readLine("oddment> ");
      return StatementParser.leaves(text) ? null : text;
    } catch (UserInterruptException abandoned) {
      return "";
    } catch (EndOfFileException end) {
      return null;
    }
  }

  /** Returns whether the statement succeeded. */
  private boolean execute(String statement, Terminal terminal) throws InterruptedException {
    PrintWriter out = terminal.writer();
    long start = System.nanoTime();
    Future<?> running =
        worker.submit(
            () -> {
              Dataset<Row> result = session.join().sql(statement);
              if (result.columns().length > 0) {
                format.print(result, out, out, terminal.getWidth());
              }
            });
    try {
      await(running);
      if (timing) {
        out.printf(Locale.ROOT, "%.3f s%n", (System.nanoTime() - start) / 1e9);
      }
      return true;
    } catch (ExecutionException | CancellationException failure) {
      if (!session.isCompletedExceptionally()) {
        out.println(
            cancelled
                ? "Cancelled."
                : "Error: "
                    + TextTable.printable(
                        Failures.describe(requireNonNullElse(failure.getCause(), failure))));
      }
      return false;
    } finally {
      out.flush();
    }
  }

  /**
   * A cancelled statement may start further jobs until it notices, so they are cancelled until it
   * ends.
   */
  private void await(Future<?> running) throws ExecutionException, InterruptedException {
    Future<?> ended = worker.submit(() -> {});
    while (true) {
      try {
        ended.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        running.get();
        return;
      } catch (TimeoutException stillRunning) {
        if (cancelled) {
          running.cancel(true);
          if (session.isDone() && !session.isCompletedExceptionally()) {
            session.join().sparkContext().cancelAllJobs();
          }
        }
      }
    }
  }

  private static Path historyFile() {
    String state = System.getenv("XDG_STATE_HOME");
    Path folder =
        state == null || state.isEmpty()
            ? Path.of(
                requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
                ".local",
                "state")
            : Path.of(state);
    return folder.resolve("oddment").resolve("history");
  }
}
