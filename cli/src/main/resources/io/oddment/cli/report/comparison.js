// Draws the output of compare_tables: its counts, its flagged differences, and the two distributions of each flagged column.
"use strict";

const SIDES = [
  { field: "baseline", name: "baseline", className: "baseline" },
  { field: "value", name: "table", className: "current" },
];

// A whisker may be so many times as long as the boxes are wide. A longer one would squeeze them to a line.
const LONGEST_WHISKER = 2;
// A full bar stands for at least this share, so that a handful of rows does not look like many.
const LEAST_FULL_BAR = 0.1;

function showSummary() {
  const { metrics, flagged, judged, groups } = data.totals;
  const rows = data.counts.row_count;
  page.append(
    figures(
      figure(count(flagged), flagged === 1 ? "flagged difference" : "flagged differences", flagged ? "flagged" : ""),
      figure(count(judged), `of ${plural(metrics, "metric", "metrics")} judged${data.groupName ? `, in ${plural(groups, "group", "groups")}` : ""}`),
      ...(rows ? [figure(amount(rows.value), "rows in the table"), figure(amount(rows.baseline), "rows in the baseline")] : []),
    ),
  );
}

function showKeyCounts() {
  const labels = {
    added_rows: ["added row", "added rows"],
    removed_rows: ["removed row", "removed rows"],
    changed_rows: ["changed row", "changed rows"],
    duplicate_keys: ["repeated key", "repeated keys"],
    null_keys: ["row with a NULL key", "rows with a NULL key"],
  };
  const cards = Object.entries(labels)
    .filter(([metric]) => metric in data.counts)
    .map(([metric, [one, many]]) => {
      const { baseline, value } = data.counts[metric];
      const label = value === 1 ? one : many;
      return figure(amount(value), baseline ? `${label}; ${amount(baseline)} in the baseline` : label, value || baseline ? "flagged" : "");
    });
  if (cards.length) section("By key", data.groupName ? "These counts are exact, and added up over the groups." : "These counts are exact.", figures(...cards));
}

function showDifferences() {
  const items = data.differences.map(({ group, reason }) => element("li", "", data.groupName ? element("b", "", `${group}: `) : "", reason));
  const hint = items.length ? "The worst come first." : "No difference was flagged.";
  section("Flagged differences", hint, items.length ? element("ul", "card differences", ...items) : "");
}

/** The ends of the axis that both box plots share. */
function boxAxis(box) {
  const numbersOf = (pairs) => pairs.flatMap((pair) => [pair.baseline, pair.value]).filter((value) => value !== null);
  const all = numbersOf(box);
  const middle = numbersOf(box.slice(1, -1));
  const [low, high] = [Math.min(...middle), Math.max(...middle)];
  const reach = LONGEST_WHISKER * (high - low);
  return reach > 0 ? [Math.max(Math.min(...all), low - reach), Math.min(Math.max(...all), high + reach)] : [Math.min(...all), Math.max(...all)];
}

function boxPlots(box) {
  const [low, high] = boxAxis(box);
  const position = (value) => (high > low ? Math.min(1, Math.max(0, (value - low) / (high - low))) : 0.5);
  const between = (className, from, to) => (from === null || to === null ? "" : mark(className, position(from), position(to)));
  const whisker = (from, end) => between(end < low || end > high ? "whisker cut" : "whisker", from, end);
  const plots = SIDES.map((side) => {
    const [min, p05, median, p95, max] = box.map((pair) => pair[side.field]);
    const marks = [whisker(median ?? max, min), whisker(median ?? min, max), between("middle", p05, p95), between("median", median, median)];
    return element("div", `track box ${side.className}`, ...marks);
  });
  const numbers = box.map((pair) => [pair.label, ...SIDES.map((side) => amount(pair[side.field]))]);
  return [...plots, table(["", ...SIDES.map((side) => side.name)], numbers)];
}

function pairedBars({ title, pairs, omitted }) {
  const longest = Math.max(LEAST_FULL_BAR, ...pairs.flatMap((pair) => [pair.baseline, pair.value]));
  const bar = (pair, side) => [
    element("div", `track ${side.className}`, pair[side.field] ? mark("", 0, pair[side.field] / longest) : ""),
    element("span", "number", share(pair[side.field])),
  ];
  // Quotes show the spaces of a padded or empty value.
  const text = (label) => (/^\s|\s$|^$/.test(label) ? `'${label}'` : label);
  const row = (pair) => element("div", "pair", element("span", pair.flagged ? "label flagged" : "label", text(pair.label)), ...SIDES.flatMap((side) => bar(pair, side)));
  return [element("h4", "", title), ...pairs.map(row), omitted ? element("p", "muted", `${count(omitted)} more ${omitted === 1 ? "is" : "are"} left out.`) : ""];
}

function columnCard(column) {
  const drawings = [...(column.box.length ? boxPlots(column.box) : []), ...column.bars.flatMap(pairedBars)];
  return element(
    "div",
    "card column",
    element("h3", "", data.groupName ? `${column.group}: ${column.name}` : column.name),
    element("p", "muted", column.reason ?? ""),
    ...(drawings.length ? drawings : [element("p", "muted", "The comparison has no metric of this column that can be drawn.")]),
  );
}

function showColumns() {
  const hint = "A box spans the 5th to the 95th percentile, with a line at the median. Its whiskers reach the extremes, and a dotted one goes on beyond the edge. Flagged shares are named in red.";
  const legend = element("p", "legend", ...SIDES.map((side) => element("span", side.className, side.name)));
  section("Flagged columns", hint, legend, element("div", "columns", ...data.columns.map(columnCard)));
}

function showPage() {
  showHeading();
  showSummary();
  showKeyCounts();
  showDifferences();
  if (data.columns.length) showColumns();
  showRuns();
  showNotes();
}

showPage();
