// Draws the rows of a detector: series, clusters, a calendar and the worst anomalies.
"use strict";

const CLUSTER_COLORS = ["#2b6cb0", "#38a169", "#d69e2e", "#805ad5", "#319795", "#718096", "#63b3ed", "#9c6644"];
const UNIT = data.calendar ? ["period", "periods"] : ["row", "rows"];

const percent = (part, whole) => (whole ? `${Number(((100 * part) / whole).toPrecision(2))}%` : "–");
const periodName = (seconds) => clock(seconds).replace(" 00:00:00", "");

function showSummary() {
  const { rows, anomalies, groups, statuses } = data.totals;
  showHeading();
  page.append(
    figures(
      figure(count(anomalies), anomalies === 1 ? "anomaly" : "anomalies", anomalies ? "flagged" : ""),
      figure(percent(anomalies, statuses.ok), "of the judged rows"),
      figure(count(rows), data.groupName ? `rows in ${plural(groups, "group", "groups")}` : "rows"),
      figure(count(rows - statuses.ok), "not judged"),
    ),
  );
}

/** A row of table_anomaly is a metric, so its summary counts periods and the rows that they held. */
function showTableSummary() {
  const { totals } = data.calendar;
  showHeading();
  page.append(
    figures(
      figure(count(totals.flaggedPeriods), totals.flaggedPeriods === 1 ? "flagged period" : "flagged periods", totals.flaggedPeriods ? "flagged" : ""),
      figure(count(totals.judgedPeriods), `judged, of ${plural(totals.periods, "period", "periods")}`),
      figure(count(totals.rows), data.groupName ? `rows in ${plural(data.totals.groups, "segment", "segments")}` : "rows in the table"),
      figure(count(data.totals.anomalies), `flagged, of ${plural(data.totals.rows, "metric", "metrics")}`),
    ),
  );
}

function showFaults() {
  const { faults } = data.calendar;
  const columns = ["period", ...(data.groupName ? [data.groupName] : []), "the most telling reason", "flagged metrics"];
  const rows = faults.map((fault) => [periodName(fault.period), ...(data.groupName ? [fault.segment] : []), fault.reason, count(fault.metrics)]);
  if (rows.length) section("What went wrong", "", table(columns, rows));
}

function showGroups() {
  const statuses = Object.keys(data.totals.statuses).filter((status) => data.totals.statuses[status] > 0);
  const rows = data.groups.map((group) => [
    data.groupName ? group.name : "all",
    count(group.rows),
    count(group.anomalies),
    percent(group.anomalies, group.statuses.ok),
    ...statuses.map((status) => count(group.statuses[status])),
  ]);
  section("Counts by group and status", "", table([data.groupName || "group", data.calendar ? "metrics" : "rows", "anomalies", "rate", ...statuses], rows));
}

function showClusters() {
  const points = [...data.clusters.dots].sort((a, b) => a.x - b.x);
  const layer = (belongs) => points.map((point) => (belongs(point) ? point.y : null));
  const normal = CLUSTER_COLORS.map((_, c) => layer((point) => !point.reason && point.cluster % CLUSTER_COLORS.length === c));
  const pixels = (u, point) => Math.hypot(u.valToPos(point.x, "x") - u.cursor.left, u.valToPos(point.y, "y") - u.cursor.top);
  const margin = 0.03 * (points.at(-1).x - points[0].x) || 1;
  const options = {
    height: 460,
    scales: { x: { time: false, range: (u, low, high) => (low === points[0].x ? [low - margin, high + margin] : [low, high]) } },
    axes: data.clusters.axes.map((label) => ({ ...AXIS, label })),
    series: [{}, ...CLUSTER_COLORS.map((color) => dots(`${color}99`, 5)), dots(FLAG, 8)],
    cursor: { drag: { x: true, y: true }, points: { show: false }, dataIdx: (u) => snapTo(u, points.keys(), (i) => pixels(u, points[i])) },
  };
  const parent = section("Clusters", "Colours tell clusters apart, and anomalies are red. Point at a dot for its reason; drag to zoom, and double-click to go back.");
  const values = [points.map((point) => point.x), ...normal, layer((point) => point.reason)];
  chart(parent, "Two principal components of the features", plural(points.length, "row", "rows"), options, values, (i) => ({
    text: points[i].reason ?? `Cluster ${points[i].cluster}`,
    flagged: Boolean(points[i].reason),
  }));
}

function showCalendar() {
  const { periods, lines } = data.calendar;
  const when = (i) => periodName(periods[i]);
  const readout = element("p", "readout flagged");
  const row = (line) => {
    const judged = new Set(line.judged);
    const cells = periods.map((_, i) => {
      const cell = element("i", i in line.reasons ? "bad" : judged.has(i) ? "good" : "");
      cell.title = `${when(i)}: ${line.reasons[i] ?? (judged.has(i) ? "as usual" : "not judged")}`;
      cell.addEventListener("mouseenter", () => (readout.textContent = i in line.reasons ? cell.title : ""));
      return cell;
    });
    return [element("span", "name", line.name), element("div", "cells", ...cells)];
  };
  const ends = element("div", "ends muted", element("span", "", when(0)), element("span", "", when(periods.length - 1)));
  const grid = element("div", "calendar", element("span", ""), ends, ...lines.flatMap(row));
  const hint = "A cell is a column in one period: red if it was flagged, blue if it was as usual, and grey if it was not judged. Point at a red one for its reason.";
  section("Calendar", hint, element("div", "card", grid, readout));
}

function showWorst() {
  const rows = data.worst.rows.map(([score, ...rest]) => [score && number(Number(Number(score).toPrecision(3))), ...rest]);
  section("Worst anomalies", rows.length ? "" : "No row was flagged.", rows.length ? table(data.worst.columns, rows) : "");
}

/** The lists come after the first few charts, so that many series do not bury them. */
function showPage() {
  const FIRST_CHARTS = 3;
  const hint = `The line is ${data.axes?.value}, the band its expected range, and anomalies are red. A point outside the band is not red if the series often strays that far. Point at one for its reason; drag to zoom, and double-click to go back.`;
  if (data.calendar) {
    showTableSummary();
    showFaults();
  } else {
    showSummary();
  }
  if (data.calendar?.periods.length) showCalendar();
  if (data.series.length) {
    const first = section(data.calendar ? "Flagged metrics" : "Series", hint);
    data.series.slice(0, FIRST_CHARTS).forEach((series) => showSeries(first, series, data.axes, UNIT));
  }
  if (data.clusters) showClusters();
  showWorst();
  showGroups();
  showRuns();
  showNotes();
  if (data.series.length > FIRST_CHARTS) {
    const more = section(data.calendar ? "More flagged metrics" : "More series", "");
    data.series.slice(FIRST_CHARTS).forEach((series) => showSeries(more, series, data.axes, UNIT));
  }
}

showPage();
