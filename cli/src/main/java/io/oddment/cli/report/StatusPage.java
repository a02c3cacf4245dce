package io.oddment.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Wording;
import io.oddment.watch.alert.Commands;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Ledger;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import io.oddment.watch.store.TableState;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The page that says what is broken now, in all the tables of a watch. */
public final class StatusPage {
  /** It can still be mailed, and opens at once on a phone. */
  private static final int MOST_BYTES = 4_500_000;

  // What the page holds at most. All three are halved until it fits.
  private static final int MOST_CHARTS = 100;
  private static final int MOST_INCIDENTS = 2000;
  private static final int MOST_COLUMNS = 60_000;

  private static final int LONGEST_TEXT = 600;
  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final String location;
  private final Ledger ledger;
  private final Dataset<Row> checks;
  private final StatusDays days;

  private StatusPage(Store store) {
    Store.View view = store.view();
    this.location = store.location();
    this.ledger = view.ledger();
    this.checks = view.checks();
    this.days = StatusDays.of(ledger);
  }

  public static String render(Store store) throws IOException {
    StatusPage page = new StatusPage(store);
    for (int divisor = 1; ; divisor *= 2) {
      String html = Page.render("status.js", page.reduce(divisor));
      if (html.getBytes(UTF_8).length <= MOST_BYTES || divisor > MOST_CHARTS) {
        return html;
      }
    }
  }

  private StatusData reduce(int divisor) {
    List<String> notes = new ArrayList<>();
    List<Standing> recent =
        ledger.incidents().stream()
            .filter(each -> each.isLive() || daysOf(each.incident()) != 0)
            .sorted(Standing.WORST_FIRST)
            .toList();
    List<Standing> listed = recent.stream().limit(MOST_INCIDENTS / divisor).toList();
    List<Incident> open =
        recent.stream()
            .filter(each -> each.state() == Standing.State.OPEN)
            .map(Standing::incident)
            .toList();
    Map<Long, ReportData.SeriesChart> charts =
        IncidentCharts.of(checks, open.stream().limit(MOST_CHARTS / divisor).toList());
    Map<String, List<StatusData.Field>> columns =
        days.columns(checks, ledger, MOST_COLUMNS / divisor);
    Report.note(notes, recent.size(), listed.size(), "recent incidents, the worst, are listed");
    Report.note(
        notes, open.size(), MOST_CHARTS / divisor, "open incidents, the worst, are charted");
    if (columns.values().stream().mapToInt(List::size).sum() == MOST_COLUMNS / divisor) {
      notes.add(
          "Some of the columns that were not flagged are left out. The function anomaly_checks"
              + " lists them all.");
    }
    return new StatusData(
        "Status",
        location,
        MINUTES.format(Instant.now()),
        days.names(),
        open.size(),
        listed.stream().map(each -> caseOf(each, charts.get(each.incident().id()))).toList(),
        ledger.tables().stream()
            .map(table -> tableOf(table, columns.getOrDefault(table.name(), List.of())))
            .toList(),
        notes);
  }

  private StatusData.Case caseOf(Standing standing, ReportData.@Nullable SeriesChart chart) {
    Incident incident = standing.incident();
    return new StatusData.Case(
        incident.id(),
        incident.table(),
        cut(incident.segment()),
        cut(incident.lead().column()),
        Wording.label(incident.lead().kind()),
        incident.when(),
        Wording.label(standing.state()),
        standing.needsAttention(),
        requireNonNull(cut(incident.reason())),
        cut(incident.causeText()),
        incident.rowsQuery(),
        Commands.acknowledge(location, incident.id()),
        standing.said().stream()
            .map(
                said ->
                    MINUTES.format(said.at())
                        + ": "
                        + Wording.label(said.verdict())
                        + (said.note() == null ? "" : ". " + cut(said.note())))
            .toList(),
        daysOf(incident),
        chart);
  }

  private StatusData.Table tableOf(TableState table, List<StatusData.Field> columns) {
    Progress progress = table.progress();
    String note = progress == null ? "" : progress.timing().note();
    return new StatusData.Table(
        table.name(),
        Wording.label(table.status()),
        requireNonNull(cut(requireNonNullElse(table.error(), note))),
        progress == null ? null : progress.until().toString().replace('T', ' '),
        columns.stream().mapToInt(StatusData.Field::judged).reduce(0, (one, other) -> one | other),
        columns);
  }

  private int daysOf(Incident incident) {
    return days.covering(incident.period(), incident.periods());
  }

  private static @Nullable String cut(@Nullable String text) {
    return org.apache.commons.lang3.StringUtils.abbreviate(text, LONGEST_TEXT);
  }
}
