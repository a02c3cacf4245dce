// Charts, which uPlot draws.
"use strict";

const FLAG = "#d1342b";
const AXIS = { stroke: "#5d6b7a", grid: { stroke: "#eef1f5", width: 1 }, ticks: { show: false } };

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
  new ResizeObserver(() => plot.clientWidth > 0 && plot.clientWidth !== drawn.width && drawn.setSize(size())).observe(plot);
  return drawn;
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

/** Takes the names of the axes, and what the points are, such as ["row", "rows"]. */
function showSeries(parent, series, axes, unit, height = 210) {
  const flagged = Object.keys(series.reasons).map(Number);
  const bound = { stroke: "rgba(43, 108, 176, 0.25)", width: 1, points: { show: false }, auto: false };
  const nearFlag = (u) => snapTo(u, flagged, (i) => Math.abs(u.valToPos(series.times[i], "x") - u.cursor.left));
  const options = {
    ...overTime(axes, height),
    series: [{}, bound, bound, { stroke: "#2b6cb0", width: 1, points: { show: series.times.length < 60 } }, dots(FLAG, 8)],
    bands: [{ series: [1, 2], fill: "rgba(43, 108, 176, 0.12)" }],
    cursor: { y: false, dataIdx: (u, _, nearest) => nearFlag(u) ?? nearest },
  };
  const marks = series.values.map((value, i) => (i in series.reasons ? value : null));
  const subtitle = `${plural(series.anomalies, "anomaly", "anomalies")} in ${plural(series.rows, ...unit)}`;
  chart(parent, series.name || axes.value, subtitle, options, [series.times, series.upper, series.lower, series.values, marks], (i) => {
    const what = series.reasons[i] ?? `${axes.value} is ${number(series.values[i])}`;
    return { text: `${timeName(axes, series.times[i])}: ${what}`, flagged: i in series.reasons };
  });
}

/** In pixels. Most charts get the least width, so that those above each other line up. */
const widthOfLabels = (_, labels) => Math.max(64, ...(labels ?? []).map((label) => 16 + 7 * String(label).length));

/** The options of a chart whose horizontal axis is the time. */
function overTime(axes, height) {
  return {
    height,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { x: { time: axes.temporal } },
    axes: [{ ...AXIS, space: 130, size: 30, values: axisLabels(axes) }, { ...AXIS, size: widthOfLabels }],
  };
}

function timeName(axes, time) {
  return axes.temporal ? clock(time) : `${axes.time} ${number(time)}`;
}

function axisLabels(axes) {
  return (u, ticks, axis, space, step) => {
    const length = step >= 86400 ? 10 : step >= 60 ? 16 : 23;
    return ticks.map((tick) => (axes.temporal ? clock(tick).slice(0, length) : number(tick)));
  };
}
