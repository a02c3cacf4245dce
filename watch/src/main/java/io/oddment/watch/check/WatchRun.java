package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.oddment.core.calendar.Period;
import io.oddment.datasource.log.ConflictException;
import io.oddment.functions.monitor.MonitoredTable;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import io.oddment.watch.config.TableSettings;
import io.oddment.watch.incident.MissingTable;
import io.oddment.watch.source.Catalog;
import io.oddment.watch.source.TableName;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import io.oddment.watch.store.TableState;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Checks what is due in some tables, and saves what it finds. */
public final class WatchRun {
  /** Measures wait on the driver until there are this many bytes, and are then judged and saved. */
  private static final long BYTES_PER_BATCH = 64L << 20;

  /** Each new start means that another run has got further, so only a crowd of them needs more. */
  private static final int MOST_STARTS = 10;

  /** Hears how a run is getting on. */
  public interface Listener {
    Listener SILENT = new Listener() {};

    /** Takes what is being done, such as "Measuring", and the tables that are past it. */
    default void progress(String step, int done, int all) {}

    /** Something went wrong that leaves the results as they are. */
    default void warn(String message) {
      LoggerFactory.getLogger(WatchRun.class).warn(message);
    }
  }

  /** Another run has saved its work, so what this one knows is out of date. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final SparkSession session;
  private final Store store;
  private final Request request;
  private final Listener listener;
  private final LocalDateTime until;
  private final Map<String, Outcome> outcomes = new TreeMap<>();

  public WatchRun(SparkSession session, Store store, Request request, Listener listener) {
    this.session = session;
    this.store = store;
    this.request = request;
    this.listener = listener;
    this.until = requireNonNullElse(request.until(), LocalDateTime.now(Sessions.zone(session)));
  }

  /** Returns a row for each table, in order of name. */
  public List<Outcome> run() {
    store.requireOwnOrEmpty();
    for (int start = 1; !tryToRun(); start++) {
      if (start == MOST_STARTS) {
        throw new QueryException(
            "Other runs kept changing the store "
                + store.location()
                + ", so this one gave up. Nothing is lost. Start fewer at once, or give each a"
                + " store of its own.");
      }
    }
    try {
      store.tidy();
    } catch (ConflictException overtaken) {
      listener.progress("Another run is tidying the store", 0, 0);
    } catch (Exception failure) {
      listener.warn(
          "The store could not be compacted, which the next run will try again: "
              + Workers.describe(failure));
    }
    return List.copyOf(outcomes.values());
  }

  private boolean tryToRun() {
    try (Workers workers = new Workers(session)) {
      new Pass(workers).run();
      return true;
    } catch (Overtaken overtaken) {
      return false;
    }
  }

  /** One go at the tables that have no outcome yet, from one view of the store. */
  private final class Pass {
    private final Workers workers;
    private final Store.View view = store.view();
    private final Map<String, List<Standing>> incidents = view.ledger().incidentsByTable();
    private final List<TableCheck> measured = new ArrayList<>();
    private final List<TableCheck.Result> results = new ArrayList<>();
    private Ledger saved = view.ledger();
    private long bytes;
    private int done;

    Pass(Workers workers) {
      this.workers = workers;
    }

    void run() {
      listener.progress("Opening the tables", 0, 0);
      Targets targets = new Targets(request, new Catalog(session), view.ledger(), workers);
      targets.unknown.forEach(
          (name, message) ->
              outcomes.put(name, new Outcome(name, null, 0, 0, 0, Outcome.Status.ERROR, message)));
      targets.failed.forEach(this::fail);
      targets.skipped.stream()
          .filter(name -> known(name).state() != null)
          .forEach(name -> note(name, TableState.Status.SKIPPED, null, List.of()));
      targets.gone.stream().filter(name -> !outcomes.containsKey(name)).forEach(this::miss);
      List<Targets.Opened> tables =
          targets.opened.stream().filter(table -> !outcomes.containsKey(table.key())).toList();
      workers.forEach(
          tables,
          table -> new TableCheck(table, known(table.key()), until, request.until() != null),
          (table, attempt) -> {
            listener.progress("Measuring", ++done, tables.size());
            TableCheck check = attempt.value();
            if (check == null) {
              fail(table.key(), String.valueOf(attempt.error()));
              return;
            }
            measured.add(check);
            bytes += check.pieces().stream().mapToLong(piece -> piece.measures().length).sum();
            if (bytes > BYTES_PER_BATCH) {
              flush();
            }
          });
      flush();
    }

    private void flush() {
      judge(List.copyOf(measured));
      measured.clear();
      bytes = 0;
    }

    /** If the one job fails, halving the tables finds those that are to blame. */
    private void judge(List<TableCheck> checks) {
      listener.progress("Judging", 0, 0);
      Map<String, Assignment> assignments = new HashMap<>();
      checks.forEach(
          check -> check.assignment().ifPresent(work -> assignments.put(check.name(), work)));
      Verdicts.Judged judged = null;
      try {
        if (!assignments.isEmpty()) {
          judged =
              Verdicts.judge(
                  store,
                  view.checks(),
                  assignments,
                  checks.stream().flatMap(check -> check.pieces().stream()).toList());
        }
      } catch (Exception failure) {
        String message = Workers.describe(failure);
        if (checks.size() == 1) {
          fail(checks.get(0).name(), message);
          save(Map.of(), OptionalLong.empty());
        } else {
          judge(checks.subList(0, checks.size() / 2));
          judge(checks.subList(checks.size() / 2, checks.size()));
        }
        return;
      }
      finish(checks, judged);
    }

    private void finish(List<TableCheck> checks, Verdicts.@Nullable Judged judged) {
      Map<String, LocalDateTime> voided = new HashMap<>();
      int[] finished = {0};
      workers.forEach(
          checks,
          check ->
              check.finish(
                  judged == null
                      ? List.of()
                      : judged.summaries().getOrDefault(check.name(), List.of())),
          (check, attempt) -> {
            listener.progress("Finding causes", ++finished[0], checks.size());
            if (attempt.value() == null) {
              // Its verdicts are written, so the run cannot be saved without them.
              throw new QueryException(
                  "The incidents of "
                      + check.name()
                      + " could not be worked out: "
                      + attempt.error());
            }
            results.add(attempt.value());
            check.firstVoided().ifPresent(first -> voided.put(check.name(), first));
          });
      save(voided, judged == null ? OptionalLong.empty() : OptionalLong.of(judged.run()));
    }

    private void save(Map<String, LocalDateTime> voided, OptionalLong checksRun) {
      Findings findings =
          new Findings(
              results.stream().map(TableCheck.Result::state).toList(),
              results.stream().flatMap(result -> result.incidents().stream()).toList(),
              results.stream().flatMap(result -> result.history().stream()).collect(toSet()),
              voided,
              checksRun);
      saved = store.commit(saved, findings).orElseThrow(Overtaken::new);
      Map<String, List<Standing>> now = saved.incidentsByTable();
      for (TableCheck.Result result : results) {
        TableState state = result.state();
        long opened =
            result.incidents().stream()
                .filter(incident -> incident.id() == Findings.UNNUMBERED)
                .count();
        if (state.status() != TableState.Status.SKIPPED) {
          outcomes.put(
              state.name(),
              Outcome.of(
                  state,
                  now.getOrDefault(state.name(), List.of()),
                  result.periodsChecked(),
                  opened));
        }
      }
      results.clear();
    }

    /** A table whose loss a person has accepted is no longer looked for. */
    private void miss(String name) {
      Known known = known(name);
      if (!MissingTable.isAccepted(requireNonNull(known.state()), known.incidents())) {
        TableSettings settings = request.config().settingsOf(TableName.parse(name));
        Period period = settings.get(MonitoredTable.PERIOD);
        long last = settings.firstNotDue(until) - 1;
        note(
            name,
            TableState.Status.GONE,
            null,
            List.of(MissingTable.incident(name, period, last, known.incidents())));
      }
    }

    private void fail(String name, String message) {
      note(name, TableState.Status.ERROR, message, List.of());
    }

    private void note(
        String name, TableState.Status status, @Nullable String error, List<Incident> changed) {
      boolean hidesValues =
          request.config().settingsOf(TableName.parse(name)).get(TableSettings.HIDE_VALUES);
      results.add(
          new TableCheck.Result(
              new TableState(name, status, error, hidesValues, known(name).progress()),
              changed,
              List.of(),
              0));
    }

    private Known known(String name) {
      return new Known(
          view.ledger().table(name).orElse(null),
          incidents.getOrDefault(name, List.of()),
          view.ledger().acknowledgements());
    }
  }
}
