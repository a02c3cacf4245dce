package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Closures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Judges the periods of one segment in order, each by those before it. All that it remembers
 * follows from their measures, so stored output takes it to the same state as the rows did.
 */
public final class Monitor {

  /** The score of a change that has no size, which every sensitivity flags. */
  private static final double CERTAIN = 2;

  private static final Measures.Key ROWS = new Measures.Key(Metric.ROW_COUNT, null);

  private final MonitorSettings settings;
  private final Closures closures;
  private final Track volume;
  private final Track duplicates;
  private final Map<String, ColumnWatch> columns = new HashMap<>();
  private final Map<Integer, Budget> budgets = new HashMap<>();
  private final Budget ofLoad = Budget.ofLoad();
  private Map<String, String> types = Map.of();

  public Monitor(MonitorSettings settings) {
    this.settings = settings;
    this.closures = new Closures(settings.period());
    this.volume = new Track(settings.period());
    this.duplicates = new Track(settings.period());
  }

  /** The measures of a period that is not judged. */
  public static List<Finding> list(Observed observed) {
    List<Finding> findings = new ArrayList<>();
    observed
        .table()
        .all()
        .forEach((key, value) -> findings.add(Finding.unjudged(null, key, value)));
    observed
        .columns()
        .forEach(
            (column, measures) ->
                measures
                    .all()
                    .forEach((key, value) -> findings.add(Finding.unjudged(column, key, value))));
    return findings;
  }

  /** Judges the next period, and learns from it. */
  public List<Finding> judge(long period, Observed observed) {
    List<Finding> findings = new ArrayList<>();
    double rows = observed.table().get(Metric.ROW_COUNT);
    Verdicts ofTable = new Verdicts(settings, period, ofLoad);
    findings.add(judgeVolume(rows, ofTable));
    if (rows == 0) {
      return findings;
    }
    double repeated = observed.table().get(Metric.DUPLICATE_RATE);
    if (!Double.isNaN(repeated)) {
      findings.add(
          judge(
              duplicates,
              duplicates.outlook(period),
              new Measures.Key(Metric.DUPLICATE_RATE, null),
              repeated,
              rows,
              1,
              ofTable));
    }
    boolean loadIsOff = findings.stream().anyMatch(finding -> finding.score() > 1);
    judgeSchema(observed, findings.get(0).isJudged(), findings);
    Map<String, Measures> present = new LinkedHashMap<>(observed.columns());
    present.keySet().retainAll(types.keySet());
    Verdicts ofColumns =
        verdicts(
            period, present.values().stream().mapToInt(measures -> measures.all().size()).sum());
    present.forEach(
        (name, measures) ->
            columns
                .computeIfAbsent(name, unused -> new ColumnWatch(name, settings.period()))
                .judge(measures, rows, loadIsOff, ofColumns, findings));
    return findings;
  }

  /** A budget is worked out for each power of two of metrics, and rounds their number up. */
  private Verdicts verdicts(long period, int metrics) {
    return new Verdicts(
        settings,
        period,
        budgets.computeIfAbsent(
            Integer.highestOneBit(2 * Math.max(1, metrics) - 1), Budget::ofColumns));
  }

  private Finding judgeVolume(double rows, Verdicts verdicts) {
    long period = verdicts.period();
    Track.Outlook outlook = volume.outlook(period);
    if (outlook != null && closures.isSparse()) {
      // Empty periods are not among the errors, so the others look steadier than the table is.
      outlook = outlook.widenedTo(Math.exp(-outlook.expected() / 2) / 2);
    }
    Finding finding;
    if (closures.isClosed(period)) {
      finding =
          rows == 0 && outlook != null
              ? new Finding(null, Metric.ROW_COUNT, null, 0, 0, null, 0, 0, Double.NaN)
              : Finding.unjudged(null, ROWS, rows);
      if (rows > 0) {
        volume.learn(period, Math.log(rows), outlook != null);
      }
    } else if (rows > 0) {
      finding =
          judge(
              volume, outlook, ROWS, rows, rows, Math.max(1, settings.lengthOf(period)), verdicts);
    } else {
      finding = outlook == null ? Finding.unjudged(null, ROWS, 0) : judgeEmpty(outlook, verdicts);
    }
    closures.learn(period, rows == 0);
    return finding;
  }

  /**
   * Rows that come at random leave a period empty with the chance exp(-expected). A count that has
   * been steadier than theirs makes an empty period less likely still.
   */
  private Finding judgeEmpty(Track.Outlook outlook, Verdicts verdicts) {
    double expected = Math.exp(outlook.expected());
    double fewest = Math.exp(outlook.expected() - outlook.below());
    double atRandom = Math.sqrt(2 * fewest) / verdicts.budget().deviations();
    double asSeen = Scores.ratio(atRandom, outlook.reach() * Math.sqrt(expected));
    double score =
        closures.mayBeEmpty(verdicts.period()) ? 0 : Math.max(atRandom, Math.min(CERTAIN, asSeen));
    Finding band =
        verdicts.of(
            null,
            ROWS,
            expected,
            outlook,
            new Floors(0, 0, 0, 0, verdicts.budget().deviations()).of(Metric.ROW_COUNT, outlook, 0),
            1);
    String reason =
        verdicts.flags(score, 0, expected) ? verdicts.explain(null, ROWS, 0, outlook) : null;
    return new Finding(
        null,
        Metric.ROW_COUNT,
        null,
        0,
        score,
        reason,
        expected,
        score > settings.bar() ? band.lower() : 0,
        band.upper());
  }

  /** Takes how many times its usual length the period is. */
  private Finding judge(
      Track track,
      Track.@Nullable Outlook usual,
      Measures.Key key,
      double value,
      double rows,
      int length,
      Verdicts verdicts) {
    Finding finding = Finding.unjudged(null, key, value);
    double longer = Math.log(length);
    if (usual != null) {
      Track.Outlook outlook = usual.raisedBy(longer);
      finding =
          verdicts.of(
              null,
              key,
              value,
              outlook,
              new Floors(rows, 0, 0, 0, verdicts.budget().deviations())
                  .of(key.metric(), outlook, value),
              1);
    }
    track.learn(
        verdicts.period(),
        Verdicts.toScale(key.metric().scale, value) - longer,
        finding.score() > 1);
    return finding;
  }

  /**
   * Compares the columns with those of the last period that had rows, so a change is flagged once.
   */
  private void judgeSchema(Observed observed, boolean hasPast, List<Finding> out) {
    Map<String, String> now = new LinkedHashMap<>();
    observed
        .columns()
        .forEach(
            (name, measures) ->
                measures
                    .of(Metric.PRESENT)
                    .forEach(
                        (key, value) -> {
                          if (value == 1) {
                            now.put(name, Objects.toString(key.detail(), ""));
                          }
                        }));

    now.forEach(
        (name, type) -> {
          String before = types.get(name);
          if (types.isEmpty() || (!hasPast && type.equals(before))) {
            out.add(Finding.unjudged(name, new Measures.Key(Metric.PRESENT, type), 1));
          } else if (type.equals(before)) {
            out.add(new Finding(name, Metric.PRESENT, type, 1, 0, null, 1, 1, 1));
          } else {
            String change =
                before == null
                    ? " is a new column of type " + type
                    : " has the type " + type + "; it was " + before;
            out.add(
                new Finding(name, Metric.PRESENT, type, 1, CERTAIN, name + change + ".", 0, 0, 0));
          }
        });
    new TreeMap<>(types)
        .forEach(
            (name, type) -> {
              if (!now.containsKey(name) && !settings.unwatched().contains(name)) {
                out.add(
                    new Finding(
                        name,
                        Metric.PRESENT,
                        type,
                        0,
                        CERTAIN,
                        name + " has gone; it was a column of type " + type + ".",
                        1,
                        1,
                        1));
              }
            });
    types = now;
  }
}
