package io.oddment.core.monitor;

import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.core.profile.Traits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Judges the periods of one segment in order, each by those before it. */
public final class Monitor implements PeriodJudge {
  private static final Measures NOTHING = Observed.nothing().table();

  /** Faults of a whole load, which also change how often the values of its columns repeat. */
  private static final Set<Metric.Kind> OF_LOAD =
      Set.of(Metric.Kind.VOLUME, Metric.Kind.DUPLICATES);

  private final MonitorSettings settings;
  private final Almanac almanac;
  private final Budget ofColumns;
  private final Feedback feedback;
  private final Budget ofTable;
  private final ColumnWatch table;
  private final Map<String, ColumnWatch> columns = new TreeMap<>();
  private long lastLoad = Long.MIN_VALUE;
  private boolean isLearning = true;

  /** Takes the number of the table's columns, which share the chance of a false alarm. */
  public Monitor(MonitorSettings settings, int columns) {
    this(
        settings,
        new Almanac(settings),
        Budget.ofTable(),
        Budget.ofColumns(columns),
        Feedback.NONE);
  }

  private Monitor(
      MonitorSettings settings,
      Almanac almanac,
      Budget ofTable,
      Budget ofColumns,
      Feedback feedback) {
    this.settings = settings;
    this.almanac = almanac;
    this.ofTable = ofTable;
    this.ofColumns = ofColumns;
    this.feedback = feedback;
    this.table = new ColumnWatch(null, settings.period(), feedback);
  }

  /**
   * A new monitor without a past, which shares this one's almanac and budgets, since those are
   * costly to work out. They are not thread-safe, so use both monitors from the same thread.
   */
  public Monitor forSegment(Feedback ofSegment) {
    return new Monitor(settings, almanac, ofTable, ofColumns, ofSegment);
  }

  /** Lists the measures of a period as findings, without judging them. */
  public static List<Finding> list(Observed observed) {
    return observed.measurements().stream().map(Finding::unjudged).toList();
  }

  @Override
  public void replay(long period, Observed observed) {
    step(period, observed, null);
  }

  @Override
  public List<Finding> judge(long period, Observed observed) {
    List<Finding> findings = new ArrayList<>();
    step(period, observed, findings);
    isLearning = !findings.get(0).isJudged();
    return findings;
  }

  @Override
  public boolean isLearning() {
    return isLearning;
  }

  private void step(long period, Observed observed, @Nullable List<Finding> out) {
    Moment moment = almanac.at(period);
    double rows = observed.rows();
    table.step(
        new Occasion(
            settings,
            almanac,
            ofTable,
            moment,
            null,
            observed.table(),
            rows,
            table.ranges(),
            period),
        out);
    if (rows == 0) {
      return;
    }
    boolean isFirst = lastLoad < period - Memory.of(settings.period(), false).span();
    lastLoad = period;
    int firstOfColumns = out == null ? 0 : out.size();
    Set<String> names = new LinkedHashSet<>(observed.columns().keySet());
    names.addAll(columns.keySet());
    names.removeAll(settings.unwatched());
    for (String name : names) {
      ColumnWatch watch =
          columns.computeIfAbsent(
              name, unused -> new ColumnWatch(name, settings.period(), feedback));
      Measures measures = observed.columns().getOrDefault(name, NOTHING);
      watch.step(
          new Occasion(
              settings, almanac, ofColumns, moment, name, measures, rows, watch.ranges(), period),
          out);
    }
    if (out != null) {
      withhold(out.subList(0, firstOfColumns), out.subList(firstOfColumns, out.size()), isFirst);
    }
  }

  /**
   * Marks as unjudged the findings on columns that add nothing: those that a faulty load explains,
   * those on the schema of a first load, and those on an unchanged schema while the table is too
   * young to be judged.
   *
   * @param isFirst whether there is no earlier load to compare the schema with
   */
  private static void withhold(List<Finding> ofTable, List<Finding> ofColumns, boolean isFirst) {
    boolean isLoadOff =
        ofTable.stream()
            .filter(Finding::isOff)
            .map(finding -> finding.measurement().metric().traits().kind())
            .anyMatch(OF_LOAD::contains);
    boolean isEarly = !ofTable.get(0).isJudged();
    ofColumns.removeIf(
        finding ->
            isFirst
                && finding.measurement().metric() == Metric.PRESENT
                && finding.measurement().value() == 0);
    ofColumns.replaceAll(
        finding -> {
          Traits traits = finding.measurement().metric().traits();
          boolean isIdle =
              traits.scale() == Metric.Scale.SCHEMA
                  ? isFirst || (isEarly && !finding.isOff())
                  : isLoadOff && traits.isExplainedByLoad();
          return isIdle ? Finding.unjudged(finding.measurement()) : finding;
        });
  }
}
