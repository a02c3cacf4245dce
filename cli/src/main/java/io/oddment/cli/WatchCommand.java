package io.oddment.cli;

import static java.util.Objects.requireNonNull;

import io.oddment.cli.report.StatusPage;
import io.oddment.core.Wording;
import io.oddment.spark.function.Failures;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import io.oddment.watch.alert.Alerts;
import io.oddment.watch.alert.Channel;
import io.oddment.watch.alert.Commands;
import io.oddment.watch.alert.Webhook;
import io.oddment.watch.check.Outcome;
import io.oddment.watch.check.Request;
import io.oddment.watch.check.WatchRun;
import io.oddment.watch.config.Config;
import io.oddment.watch.source.TableName;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oddment watch}. */
@Command(
    name = "watch",
    sortOptions = false,
    exitCodeOnExecutionException = WatchCommand.COULD_NOT_RUN,
    description =
        "Checks what is due in some tables, and keeps their incidents in a store. Exits 2 if a"
            + " table could not be checked or an alert not be delivered, else 1 if an incident is"
            + " open that nobody has acknowledged, else 0.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class WatchCommand implements Callable<Integer> {
  static final int COULD_NOT_RUN = 2;

  /** The launchers turn this on when standard error is a terminal. */
  private static final String SPARKS_PROGRESS = "spark.ui.showConsoleProgress";

  private static final StructType INCIDENTS =
      StructType.fromDDL(
          "incident BIGINT, table_name STRING, since STRING, state STRING, reason STRING");

  private enum Format {
    TABLE,
    JSON
  }

  @Parameters(
      paramLabel = "STORE",
      description = "The folder in which the watch keeps what it knows.")
  String storePath;

  @Option(
      names = "--tables",
      paramLabel = "PATTERN",
      description =
          "Names or patterns, such as 'shop.*' (default: those of --config and of --table).")
  List<String> patterns = new ArrayList<>();

  @Option(names = "--config", paramLabel = "FILE", description = "The settings, as YAML.")
  @Nullable String configPath;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "The periods that have ended by then are due (default: now).")
  @Nullable String until;

  @Option(
      names = "--notify",
      paramLabel = "slack|teams|json",
      description =
          "Posts what was opened or has ended to the address in " + Webhook.VARIABLE + ".")
  @Nullable Channel channel;

  @Option(names = "--report", paramLabel = "FILE.html", description = "The status page to write.")
  @Nullable Path report;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or json for a line about each table.")
  Format format = Format.TABLE;

  @Mixin SessionOptions sessionOptions;
  @Spec CommandLine.Model.CommandSpec spec;

  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Webhook webhook = channel == null ? null : new Webhook(System.getenv(Webhook.VARIABLE));
    PageFile page = report == null ? null : new PageFile(report);
    ProgressLine progress = new ProgressLine(err, Boolean.getBoolean(SPARKS_PROGRESS));
    sessionOptions.settings.putIfAbsent(SPARKS_PROGRESS, "false");
    SparkSession session;
    Store store;
    int known;
    List<Outcome> outcomes;
    try {
      progress.progress("Starting Spark", 0, 0);
      session = sessionOptions.startWithoutTables();
      Request request = request(session);
      store = new Store(session, storePath);
      known = store.ledger().incidents().size();
      outcomes = new WatchRun(session, store, request, progress).run();
    } finally {
      progress.clear();
    }
    List<Standing> incidents = store.ledger().incidents();
    print(
        session,
        outcomes,
        incidents.stream()
            .filter(each -> each.state() == Standing.State.OPEN || each.incident().id() > known)
            .toList());
    incidents.stream()
        .filter(Standing::needsAttention)
        .min(Standing.WORST_FIRST)
        .ifPresent(worst -> err.println(Commands.hint(store.location(), worst.incident().id())));

    boolean isComplete =
        outcomes.stream().noneMatch(outcome -> outcome.status() == Outcome.Status.ERROR);
    if (webhook != null) {
      isComplete &= succeeds(() -> new Alerts(store, requireNonNull(channel), webhook).send());
    }
    if (page != null) {
      isComplete &= succeeds(() -> page.write(StatusPage.render(store), err));
    }
    if (!isComplete) {
      return COULD_NOT_RUN;
    }
    return incidents.stream().anyMatch(Standing::needsAttention) ? 1 : 0;
  }

  private Request request(SparkSession session) {
    Config config = configPath == null ? Config.NONE : Config.read(configPath, session);
    List<TableName> tables = new ArrayList<>(Request.namesIn(patterns));
    if (tables.isEmpty()) {
      tables.addAll(config.watched());
      sessionOptions.tables.keySet().forEach(name -> tables.add(new TableName(List.of(name))));
    }
    if (tables.isEmpty()) {
      throw new QueryException(
          "There is nothing to watch. Add --tables 'shop.*', --table NAME=PATH or --config FILE.");
    }
    Map<String, Request.Unopened> unopened = new HashMap<>();
    sessionOptions.tables.forEach(
        (name, path) -> {
          try {
            SessionOptions.register(session, name, path);
          } catch (Exception failure) {
            unopened.put(
                name,
                new Request.Unopened(
                    Failures.describe(failure), TableFiles.isMissing(session, path)));
          }
        });
    return new Request(tables, config, until == null ? null : timeOf(until), unopened);
  }

  private static LocalDateTime timeOf(String text) {
    return Values.time(text)
        .orElseThrow(
            () ->
                new QueryException(
                    "--until must be a date or a timestamp, such as 2026-03-11, but it is "
                        + Values.show(text)
                        + "."));
  }

  private void print(SparkSession session, List<Outcome> outcomes, List<Standing> incidents) {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<Row> tables =
        outcomes.stream().map(outcome -> RowFactory.create(outcome.values())).toList();
    ResultFormat.valueOf(format.name())
        .print(session.createDataFrame(tables, Outcome.OUTPUT.schema()), out, err);
    if (format == Format.TABLE && !incidents.isEmpty()) {
      List<Row> rows =
          incidents.stream().sorted(Standing.WORST_FIRST).map(WatchCommand::rowOf).toList();
      ResultFormat.TABLE.print(session.createDataFrame(rows, INCIDENTS), out, err);
    }
    out.flush();
  }

  private static Row rowOf(Standing standing) {
    Incident incident = standing.incident();
    return RowFactory.create(
        incident.id(),
        incident.table() + (incident.segment() == null ? "" : ", " + incident.segment()),
        incident.show(incident.first()),
        Wording.label(standing.state()),
        incident.reason() + (incident.cause() == null ? "" : " " + incident.causeText()));
  }

  /** A page that cannot be written must not keep back an alert, nor the other way round. */
  private boolean succeeds(Step step) {
    try {
      step.run();
      return true;
    } catch (Exception failure) {
      spec.commandLine().getErr().println("Error: " + Failures.describe(failure));
      return false;
    }
  }
}
