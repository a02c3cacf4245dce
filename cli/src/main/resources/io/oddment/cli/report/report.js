// Draws the rows of a detector: series, clusters, a calendar and the worst anomalies.
"use strict";

const FLAG = "#d1342b";
const CLUSTER_COLORS = ["#2b6cb0", "#38a169", "#d69e2e", "#805ad5", "#319795", "#718096", "#63b3ed", "#9c6644"];
const AXIS = { stroke: "#5d6b7a", grid: { stroke: "#eef1f5", width: 1 }, ticks: { show: false } };

const percent = (part, whole) => (whole ? `${Number(((100 * part) / whole).toPrecision(2))}%` : "–");
const clock = (seconds) => new Date(seconds * 1000).toISOString().replace("T", " ").replace(/(\.000)?Z/, "");

/** Draws a chart that follows its card's width, and describes the point under the cursor. */
function chart(parent, title, subtitle, options, values, describe) {
  const readout = element("p", "readout");
  const plot = element("div", "");
  const heading = element("header", "", element("h3", "", title), element("p", "muted", subtitle));
  parent.append(element("div", "card chart", heading, plot, readout));
  const onCursor = (u) => {
    const index = u.cursor.left < 0 ? null : u.cursor.idxs.at(-1);
    const point = index == null ? { text: "" } : describe(index);
    readout.textContent = point.text;
    readout.classList.toggle("flagged", Boolean(point.flagged));
  };
  const size = () => ({ width: plot.clientWidth, height: options.height });
  const drawn = new uPlot({ ...options, ...size(), legend: { show: false }, hooks: { setCursor: [onCursor] } }, values, plot);
  window.addEventListener("resize", () => drawn.setSize(size()));
}

function dots(color, size) {
  return { paths: () => null, points: { show: true, size, fill: color, stroke: color, width: 0 } };
}

/** Moves the cursor to the nearest of the given points, if one is within a few pixels. */
function snapTo(u, indexes, distance) {
  let best = null;
  let least = 14;
  for (const index of indexes) {
    const pixels = distance(index);
    if (pixels < least) [best, least] = [index, pixels];
  }
  return best;
}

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

function showGroups() {
  const statuses = Object.keys(data.totals.statuses).filter((status) => data.totals.statuses[status] > 0);
  const rows = data.groups.map((group) => [
    data.groupName ? group.name : "all rows",
    count(group.rows),
    count(group.anomalies),
    percent(group.anomalies, group.statuses.ok),
    ...statuses.map((status) => count(group.statuses[status])),
  ]);
  section("Counts by group and status", "", table([data.groupName || "group", "rows", "anomalies", "rate", ...statuses], rows));
}

function showSeries(parent, series) {
  const flagged = Object.keys(series.reasons).map(Number);
  const bound = { stroke: "rgba(43, 108, 176, 0.25)", width: 1, points: { show: false }, auto: false };
  const nearFlag = (u) => snapTo(u, flagged, (i) => Math.abs(u.valToPos(series.times[i], "x") - u.cursor.left));
  const options = {
    height: 210,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { x: { time: data.axes.temporal } },
    axes: [{ ...AXIS, space: 130, size: 30, values: axisLabels }, { ...AXIS, size: 64 }],
    series: [{}, bound, bound, { stroke: "#2b6cb0", width: 1, points: { show: series.times.length < 60 } }, dots(FLAG, 8)],
    bands: [{ series: [1, 2], fill: "rgba(43, 108, 176, 0.12)" }],
    cursor: { y: false, dataIdx: (u, _, nearest) => nearFlag(u) ?? nearest },
  };
  const marks = series.values.map((value, i) => (i in series.reasons ? value : null));
  const subtitle = `${plural(series.anomalies, "anomaly", "anomalies")} in ${plural(series.rows, "row", "rows")}`;
  chart(parent, series.name || data.axes.value, subtitle, options, [series.times, series.upper, series.lower, series.values, marks], (i) => {
    const when = data.axes.temporal ? clock(series.times[i]) : `${data.axes.time} ${number(series.times[i])}`;
    const what = series.reasons[i] ?? `${data.axes.value} is ${number(series.values[i])}`;
    return { text: `${when}: ${what}`, flagged: i in series.reasons };
  });
}

function axisLabels(u, ticks, axis, space, step) {
  const length = step >= 86400 ? 10 : step >= 60 ? 16 : 23;
  return ticks.map((tick) => (data.axes.temporal ? clock(tick).slice(0, length) : number(tick)));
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
  const when = (i) => clock(periods[i]).replace(" 00:00:00", "");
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
  showSummary();
  if (data.calendar?.periods.length) showCalendar();
  if (data.series.length) {
    const first = section(data.calendar ? "Flagged metrics" : "Series", hint);
    data.series.slice(0, FIRST_CHARTS).forEach((series) => showSeries(first, series));
  }
  if (data.clusters) showClusters();
  showWorst();
  showGroups();
  showRuns();
  showNotes();
  if (data.series.length > FIRST_CHARTS) {
    const more = section(data.calendar ? "More flagged metrics" : "More series", "");
    data.series.slice(FIRST_CHARTS).forEach((series) => showSeries(more, series));
  }
}

showPage();
