// Draws forecasts: the past of each series, what is expected of it, and the band around that.
"use strict";

const EXPECTED = "#b7791f";

/** A chart opens on this many times the forecast's own length, so that a long past does not crowd it out. */
const LENGTHS_SHOWN = 8;

function showForecast(parent, { name, times, values, lower, upper }) {
  const isAhead = (i) => lower[i] !== null;
  const first = times.findIndex((_, i) => isAhead(i));
  const bound = { stroke: `${EXPECTED}55`, width: 1, points: { show: false } };
  const options = {
    ...overTime(data.axes, 240),
    series: [{}, bound, bound, { stroke: "#2b6cb0", width: 1 }, { stroke: EXPECTED, width: 2 }],
    bands: [{ series: [1, 2], fill: `${EXPECTED}22` }],
    cursor: { y: false },
  };
  const lines = [times, upper, lower, values.map((value, i) => (isAhead(i) ? null : value)), values.map((value, i) => (isAhead(i) ? value : null))];
  const drawn = chart(parent, name || "The series", `up to ${timeName(data.axes, times.at(-1)).replace(" 00:00:00", "")}`, options, lines, (i) => ({
    text: `${timeName(data.axes, times[i])}: ${isAhead(i) ? `expected ${amount(values[i])}, from ${amount(lower[i])} to ${amount(upper[i])}` : number(values[i])}`,
  }));
  const length = first > 0 ? times.at(-1) - times[first - 1] : 0;
  if (length > 0 && times.at(-1) - LENGTHS_SHOWN * length > times[0]) drawn.setScale("x", { min: times.at(-1) - LENGTHS_SHOWN * length, max: times.at(-1) });
}

showHeading();
page.append(figures(figure(count(data.count - data.tooShort), "series with a forecast"), figure(count(data.tooShort), "too short for one")));
if (data.series.length) {
  const parent = section("Series", "The past is blue, and the forecast amber with its band. Point at a line for its value; drag to zoom, and double-click to see the whole past.");
  data.series.forEach((series) => showForecast(parent, series));
}
showNotes();
