package io.oddment.watch.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.datasource.TableHandle;
import io.oddment.datasource.log.ConflictException;
import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.log.TableStore;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;

/** The folder of a watch. One thread uses it at a time. */
public final class Store {
  private static final String LEDGER = "ledger";
  private static final String CHECKS = "checks";

  /**
   * A fortnight of nightly files costs a query little, and merging them is then worth a rewrite.
   */
  private static final int COMMITS_PER_UPKEEP = 14;

  /** Files stop being merged at a quarter of this, which keeps each upkeep to a few seconds. */
  private static final long FILE_BYTES = 32L << 20;

  private final SparkSession session;
  private final org.apache.hadoop.fs.Path folder;
  private final TableHandle ledger;
  private final TableHandle checks;

  /** The rows of the ledger after some run, so that they are read once. */
  private long knownRun = -1;

  private List<LedgerRows.Entry> known = List.of();

  /** The ledger and the verdicts at one moment. */
  public final class View {
    private final Ledger state;
    private final Snapshot verdicts;

    private View(Ledger state, Snapshot verdicts) {
      this.state = state;
      this.verdicts = verdicts;
    }

    public Ledger ledger() {
      return state;
    }

    /** The latest verdict of every metric and period, with the columns of {@link Checks}. */
    public Dataset<Row> checks() {
      if (state.checksRun == 0) {
        return session.createDataFrame(List.<Row>of(), Checks.SCHEMA.asNullable());
      }
      return checks
          .rows(verdicts)
          .where(col(LiveFile.RUN_ID).leq(state.checksRun).and(functions.not(anyOf(state.voided))));
    }
  }

  /** Opens the store in a folder, which may be empty or absent. */
  public Store(SparkSession session, String path) {
    if (path.isBlank()) {
      throw new QueryException("The path of the store is empty. Name a folder.");
    }
    this.session = session;
    this.folder = new TableStore(path, Sessions.hadoopConfiguration(session, Map.of())).location();
    this.ledger =
        new TableHandle(session, new org.apache.hadoop.fs.Path(folder, LEDGER).toString());
    this.checks =
        new TableHandle(session, new org.apache.hadoop.fs.Path(folder, CHECKS).toString());
  }

  /** As a user would write it, from any directory. */
  public String location() {
    return folder.toUri().getScheme().equals("file") ? folder.toUri().getPath() : folder.toString();
  }

  public boolean exists() {
    return ledger.latest().exists();
  }

  public Store requireExists() {
    if (!exists()) {
      throw new QueryException(
          "There is no store at "
              + location()
              + ". Check the path, or start one with watch_tables or oddment watch.");
    }
    return this;
  }

  /** Fails if a new store would be put among other files. */
  public void requireOwnOrEmpty() {
    try {
      org.apache.hadoop.fs.FileSystem files =
          folder.getFileSystem(Sessions.hadoopConfiguration(session, Map.of()));
      List<String> names =
          files.exists(folder)
              ? Arrays.stream(files.listStatus(folder))
                  .map(file -> file.getPath().getName())
                  .toList()
              : List.of();
      if (!names.isEmpty() && !names.contains(LEDGER) && !names.contains(CHECKS)) {
        throw new QueryException(
            location()
                + " is not empty and is not a store, so it was left untouched. Choose a new or"
                + " empty folder.");
      }
    } catch (IOException e) {
      throw TableErrors.storage(folder, e);
    }
  }

  public Ledger ledger() {
    return read(ledger.latest());
  }

  public View view() {
    while (true) {
      Snapshot before = ledger.latest();
      Snapshot verdicts = checks.latest();
      // Upkeep deletes only what the ledger has voided, so under an unchanged ledger none is
      // missing.
      if (ledger.latest().runCount() == before.runCount()) {
        Ledger state = read(before);
        if (verdicts.runCount() < state.checksRun) {
          throw new QueryException(
              "The store "
                  + location()
                  + " has lost verdicts that its ledger names. Restore its folder checks from a"
                  + " backup.");
        }
        return new View(state, verdicts);
      }
    }
  }

  /** Changes the ledger in one step. The change is made again if another process gets in first. */
  public <T> T update(Function<Ledger, T> change) {
    while (true) {
      Snapshot base = ledger.latest();
      Ledger state = read(base);
      List<LedgerRows.Entry> before = LedgerRows.of(state);
      T result = change.apply(state);
      List<LedgerRows.Entry> after = LedgerRows.of(state);
      if (after.equals(before) || replace(base, after)) {
        return result;
      }
    }
  }

  /** Stores verdicts, which count once {@link #commit} names the run that this returns. */
  public long append(JavaRDD<InternalRow> verdicts) {
    return checks.append(Checks.SCHEMA, verdicts);
  }

  /**
   * Saves what a run has found, and returns the ledger as it then is. Returns nothing, and saves
   * nothing, if another run has saved its work since an earlier ledger.
   */
  public Optional<Ledger> commit(Ledger since, Findings findings) {
    return update(
        latest -> {
          if (latest.commits != since.commits) {
            return Optional.empty();
          }
          List<LedgerRows.Entry> before = LedgerRows.of(latest);
          findings.applyTo(latest);
          latest.commits += LedgerRows.of(latest).equals(before) ? 0 : 1;
          return Optional.of(latest);
        });
  }

  /**
   * Now and then it deletes the voided rows, merges small files, and removes what nothing needs.
   */
  public void tidy() {
    Ledger state = ledger();
    if (state.commits - state.tidiedAt < COMMITS_PER_UPKEEP) {
      return;
    }
    // Expiring comes first, so a query can still read the files that this upkeep replaces.
    ledger.expire(COMMITS_PER_UPKEEP);
    if (state.checksRun > 0) {
      checks.expire(COMMITS_PER_UPKEEP / 2);
      checks.delete(anyOf(state.voided));
      checks.compact(FILE_BYTES);
    }
    update(
        latest -> {
          latest.tidiedAt = state.commits;
          return latest.voided.removeAll(state.voided);
        });
  }

  private boolean replace(Snapshot base, List<LedgerRows.Entry> entries) {
    try {
      ledger.replace(
          base, LedgerRows.SCHEMA, entries.stream().map(LedgerRows.Entry::toRow).toList());
    } catch (ConflictException overtaken) {
      return false;
    }
    knownRun = base.runCount() + 1;
    known = entries;
    return true;
  }

  private Ledger read(Snapshot snapshot) {
    if (!snapshot.exists()) {
      return new Ledger();
    } else if (snapshot.runCount() != knownRun) {
      known =
          Rows.collect(ledger.rows(snapshot).select("record", "body")).stream()
              .map(
                  row ->
                      new LedgerRows.Entry(
                          String.valueOf(Rows.text(row, 0)), String.valueOf(Rows.text(row, 1))))
              .toList();
      knownRun = snapshot.runCount();
    }
    return LedgerRows.read(known, location());
  }

  private static Column anyOf(List<Voided> voided) {
    return voided.stream().map(Voided::condition).reduce(lit(false), Column::or);
  }
}
