// Draws the output of explain_change: a bar for each segment's share of the change.
"use strict";

/** Takes the function that places a share on the track. */
function segmentBar(segment, position) {
  const bar = segment.share === null ? "" : mark(segment.share < 0 ? "against" : "with", position(0), position(segment.share));
  const ticks = [0, 1].map((tick) => mark("tick", position(tick), position(tick)));
  const hasAmounts = segment.actual !== null || segment.expected !== null;
  return element(
    "div",
    "segment",
    element("header", "", element("h3", "", segment.name || "Everything moved alike"), element("b", "", share(segment.share))),
    element("div", "track", bar, ...ticks),
    element("p", "", segment.reason ?? ""),
    hasAmounts ? element("p", "muted", `Actual ${amount(segment.actual)}, expected ${amount(segment.expected)}.`) : "",
    segment.filter ? element("code", "", segment.filter) : "",
  );
}

/** The track spans 0 to 100%, and grows to hold the shares that lie outside. */
function showGroup(group) {
  const shares = group.segments.map((segment) => segment.share ?? 0);
  const [low, high] = [Math.min(0, ...shares), Math.max(1, ...shares)];
  const bars = group.segments.map((segment) => segmentBar(segment, (value) => (value - low) / (high - low)));
  const hint = low < 0 ? "A bar to the left of 0 moved against the total, so the others may add up to more than 100%." : "";
  section(data.groupName ? `${data.groupName}: ${group.name}` : "Shares of the change", hint, element("div", "card segments", ...bars));
}

function showPage() {
  showHeading();
  if (!data.groups.length) {
    section("Nothing changed beyond chance", "There is no segment to draw.");
    return;
  }
  page.append(element("p", "muted", "A bar is a segment's share of the change, and the two ticks are 0 and 100%. The filter below it selects its rows."));
  data.groups.forEach(showGroup);
  showNotes();
}

showPage();
