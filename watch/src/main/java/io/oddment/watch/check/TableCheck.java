package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;

import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Ending;
import io.oddment.core.incident.Spell;
import io.oddment.core.monitor.Memory;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.functions.monitor.MonitoredTable;
import io.oddment.functions.profile.Cells;
import io.oddment.watch.config.TableSettings;
import io.oddment.watch.incident.Marks;
import io.oddment.watch.incident.MissingTable;
import io.oddment.watch.incident.Tracking;
import io.oddment.watch.store.Findings;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.TableState;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of a run, from measuring what is due in it to the incidents that follow. */
final class TableCheck {
  private final String name;
  private final TableSettings settings;
  private final Known known;
  private final Setup setup;
  private final Period period;

  /** Null if the table starts anew. */
  private final @Nullable Progress before;

  private final Window window;
  private final List<Verdicts.Piece> pieces = new ArrayList<>();
  private final Progress progress;
  private final Assignment assignment;

  /** The rows that a table has added to the run's findings. */
  record Result(
      TableState state, List<Incident> incidents, List<Incident> history, long periodsChecked) {}

  /** Reads the table. Takes the time up to which rows are due, and whether the user gave it. */
  TableCheck(Targets.Opened table, Known known, LocalDateTime until, boolean isGiven) {
    this.name = table.key();
    this.settings = table.settings();
    this.known = known;
    this.period = settings.get(MonitoredTable.PERIOD);
    long due = settings.firstNotDue(until);
    Progress stored = known.progress();
    // A rerun of an earlier night takes nothing back. Only the clock does, after a mistaken until.
    long end = isGiven && stored != null ? Math.max(due, period.numberOf(stored.until())) : due;
    this.setup = new Setup(table.name(), table.input(), settings, stored, period.start(end));
    Progress.Layout layout = setup.layout();
    this.before =
        stored != null && stored.first() != null && stored.layout().equals(layout) ? stored : null;

    long earliest = end - Memory.of(period, true).horizon();
    earliest =
        layout.since() == null ? earliest : Math.max(earliest, period.numberOf(layout.since()));
    boolean rereadsAll = before != null && !before.measuring().equals(setup.measuring());
    this.window = new Window(setup.source(), known, before, earliest, end, rereadsAll);
    MonitoredTable monitored = setup.monitored(window.firstToRead(), end - 1);
    List<MonitoredTable.Cell> cells =
        monitored.measure().stream().filter(cell -> cell.period() != Cells.NO_PERIOD).toList();
    NavigableSet<Long> replaced = window.accept(cells);
    for (MonitoredTable.Cell cell : cells) {
      if (cell.period() >= window.firstNew() || replaced.contains(cell.period())) {
        pieces.add(
            new Verdicts.Piece(
                name,
                Segments.condition(monitored.groups(), cell.segment()),
                cell.period(),
                cell.measures()));
      }
    }

    MonitorSettings judging = monitored.settings();
    Assignment.Periods periods = periodsToJudge(replaced, rereadsAll, end);
    this.progress = progressTo(end, layout, judging.unwatched(), periods);
    this.assignment =
        new Assignment(
            judging,
            monitored.columnCount(),
            monitored.spellings(),
            monitored.customNames(),
            setup.source().time() == null,
            Marks.of(known.incidents(), progress, periods.firstJudged()),
            periods);
  }

  String name() {
    return name;
  }

  List<Verdicts.Piece> pieces() {
    return pieces;
  }

  /** Nothing if the table's verdicts stand as they are. */
  Optional<Assignment> assignment() {
    return Optional.of(assignment).filter(work -> work.periods().firstWritten() != Long.MAX_VALUE);
  }

  /** The first period whose stored verdicts give way, if any do. */
  Optional<LocalDateTime> firstVoided() {
    Progress stored = known.progress();
    if (before == null) {
      return Optional.ofNullable(stored == null ? null : stored.first());
    }
    return assignment()
        .map(work -> period.start(work.periods().firstWritten()))
        .filter(before.until()::isAfter);
  }

  /** Takes what judging has found in each segment. It may read the table again, for causes. */
  Result finish(List<SegmentJudge.Summary> segments) {
    List<Incident> incidents = new ArrayList<>(MissingTable.resolved(known.incidents()));
    Assignment.Periods periods = assignment.periods();
    boolean isLearning = before == null || before.isLearning();
    long checked = 0;
    if (assignment().isPresent()) {
      List<Spell> spells = segments.stream().flatMap(segment -> segment.spells().stream()).toList();
      incidents.addAll(
          new Tracking(
                  name,
                  setup.source(),
                  known.flagged().toList(),
                  /* sameSegments= */ before != null)
              .follow(spells, periods.firstTracked()));
      isLearning = segments.stream().allMatch(SegmentJudge.Summary::isLearning);
      checked = segments.stream().mapToLong(SegmentJudge.Summary::periodsWritten).max().orElse(0);
    }
    long firstKept =
        LongStream.concat(
                LongStream.of(
                    Window.firstRecent(period, periods.end()),
                    known.firstOf(period, Standing::isLive)),
                incidents.stream()
                    .filter(each -> each.ending() == Ending.OPEN)
                    .mapToLong(each -> period.numberOf(each.first())))
            .min()
            .orElseThrow();
    List<Progress.Load> loads =
        progress.loads().stream()
            .filter(load -> period.numberOf(load.period()) >= firstKept)
            .toList();
    TableState state =
        new TableState(
            name,
            isLearning ? TableState.Status.LEARNING : TableState.Status.OK,
            null,
            settings.get(TableSettings.HIDE_VALUES),
            progress.after(
                assignment().isEmpty() && before != null ? before.loads() : loads, isLearning));
    List<Incident> history =
        incidents.stream()
            .filter(
                each ->
                    before == null
                        && each.id() == Findings.UNNUMBERED
                        && each.ending() != Ending.OPEN)
            .toList();
    return new Result(state, incidents, history, checked);
  }

  private Assignment.Periods periodsToJudge(
      NavigableSet<Long> replaced, boolean rereadsAll, long end) {
    long firstNew = window.firstNew();
    if (before == null) {
      long first = pieces.isEmpty() ? Long.MAX_VALUE : firstNew;
      return new Assignment.Periods(false, Set.of(), false, firstNew, first, first, end);
    }
    long firstReplaced = replaced.isEmpty() ? Long.MAX_VALUE : replaced.first();
    long changed =
        Math.min(
            period.start(end).equals(before.until()) ? Long.MAX_VALUE : firstNew,
            known.firstUnheeded(period, before.heeded()));
    if (rereadsAll || !before.judging().equals(setup.judging())) {
      // A new setting holds for the latest period and for what is open. It digs up no old faults.
      changed = Math.min(changed, known.startOfTracking(period, Math.min(firstNew, end - 1)));
    }
    long firstWritten = Math.min(changed, firstReplaced);
    long firstTracked = known.startOfTracking(period, rereadsAll ? changed : firstWritten);
    boolean keepsColumns = !rereadsAll && setup.source().time() != null;
    return new Assignment.Periods(
        true, replaced, keepsColumns, firstNew, firstWritten, firstTracked, end);
  }

  private Progress progressTo(
      long end, Progress.Layout layout, Set<String> unwatched, Assignment.Periods periods) {
    Optional<LocalDateTime> firstMeasured =
        pieces.stream()
            .map(Verdicts.Piece::period)
            .min(Comparator.naturalOrder())
            .map(period::start);
    Optional<LocalDateTime> first =
        Stream.concat(Stream.ofNullable(before).map(Progress::first), firstMeasured.stream())
            .min(Comparator.naturalOrder());
    Map<String, LocalDateTime> rewatched =
        new TreeMap<>(before == null ? Map.of() : before.rewatched());
    if (before != null && !before.measuring().equals(setup.measuring())) {
      // Where the measures that could not be taken again end, the table itself has not changed.
      Set<String> was = Set.copyOf(before.unwatched());
      Stream.concat(was.stream(), unwatched.stream())
          .filter(column -> was.contains(column) != unwatched.contains(column))
          .forEach(column -> rewatched.put(column, firstMeasured.orElse(period.start(end))));
    }
    boolean isIdle = before != null && periods.firstWritten() == Long.MAX_VALUE;
    return new Progress(
        layout,
        setup.timing(),
        setup.measuring(),
        setup.judging(),
        first.orElse(null),
        period.start(end),
        window.loads(),
        isIdle ? requireNonNull(before).heeded() : known.acknowledgements().size(),
        unwatched.stream().sorted().toList(),
        rewatched,
        true);
  }
}
