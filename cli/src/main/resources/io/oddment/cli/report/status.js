// Draws the status of a watch: what is broken now, and then every table by day.
"use strict";

const VERDICTS = {
  fault: "It is a fault, and is being mended",
  one_off: "It was meant, this once",
  new_normal: "It was meant, and will stay",
  mute: "Say no more of it",
};
const STATUS_NAMES = { ok: "", learning: "learning", error: "not checked", gone: "gone", skipped: "skipped" };

/** Each node that a search can hide, with the text that it is found by. */
const searchable = [];
const incidentsOf = new Map(data.tables.map(({ name }) => [name, []]));
data.incidents.forEach((incident) => incidentsOf.get(incident.table).push(incident));

const hasDay = (days, i) => ((days >> i) & 1) === 1;
const isOpen = (incident) => incident.state === "open";
const badge = (text, className = "") => (text ? element("span", `badge ${className}`, text) : "");
const wordsOf = (incident) => [`#${incident.id}`, incident.table, incident.segment, incident.column, incident.kind, incident.reason, incident.cause];

function findBy(node, words) {
  searchable.push({ node, text: words.join(" ").toLowerCase() });
  return node;
}

/** Text to paste elsewhere. Without a clipboard, as on a plain http page, the button selects it. */
function copyable(text, label) {
  const code = element("code", "", text);
  const button = element("button", "", "Copy");
  button.setAttribute("aria-label", `Copy ${label}`);
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent).then(
      () => (button.textContent = "Copied"),
      () => (button.textContent = "Selected"),
    );
  });
  button.addEventListener("blur", () => (button.textContent = "Copy"));
  return element("div", "copyable", code, button);
}

function acknowledgement(incident) {
  const choice = element("select", "", ...Object.entries(VERDICTS).map(([word, meaning]) => new Option(meaning, word)));
  const command = copyable(`${incident.command} ${choice.value}`, `the command for incident ${incident.id}`);
  choice.addEventListener("change", () => (command.firstChild.textContent = `${incident.command} ${choice.value}`));
  return element("div", "", element("label", "muted", "To acknowledge it: ", choice), command);
}

function story(incident) {
  const query = incident.rowsQuery && element("details", "", element("summary", "", "The query for its rows"), copyable(incident.rowsQuery, "the query"));
  return [
    element("p", "reason", incident.reason),
    incident.cause ? element("p", "cause", incident.cause) : "",
    ...incident.said.map((line) => element("p", "muted", line)),
    query ?? "",
  ];
}

function placeOf(incident) {
  return [incident.table, incident.column, incident.segment].filter(Boolean).join(" · ");
}

function showOpenIncident(parent, incident) {
  const facts = element("p", "muted", `${incident.when} `, badge(incident.kind.replace("_", " ")), badge(incident.needsAttention ? "" : "acknowledged"));
  const text = element("div", "", element("h3", "", `#${incident.id} ${placeOf(incident)}`), facts, ...story(incident), acknowledgement(incident));
  const picture = element("div", "picture");
  const card = element("article", `card incident ${incident.needsAttention ? "urgent" : ""}`, text, picture);
  parent.append(findBy(card, wordsOf(incident)));
  if (incident.chart) {
    showSeries(picture, incident.chart, { value: incident.chart.name, temporal: true }, ["period", "periods"], 150);
  } else {
    picture.append(dayEnds(), dayCells(data.tables.find(({ name }) => name === incident.table).judged, (i) => hasDay(incident.flagged, i) && ["bad", "flagged"]));
  }
}

function showBroken() {
  const parent = element("section", "broken");
  page.append(parent);
  data.incidents.filter(isOpen).forEach((incident) => showOpenIncident(parent, incident));
  for (const { name, message } of data.tables.filter(({ status }) => status === "error")) {
    const card = element("article", "card incident urgent", element("div", "", element("h3", "", `${name} could not be checked`), element("p", "reason", message)));
    parent.append(findBy(card, [name, "error", message]));
  }
}

function dayEnds() {
  return element("span", "ends muted", element("span", "", data.days[0]), element("span", "", data.days.at(-1)));
}

/** Takes the days that were judged, and for a day that is marked its class and its text. */
function dayCells(judged, markOf) {
  const cells = data.days.map((day, i) => {
    const [className, text] = markOf(i) || (hasDay(judged, i) ? ["good", "as usual"] : ["", "not judged"]);
    return Object.assign(element("i", className), { title: `${day}: ${text}` });
  });
  const marked = data.days.filter((_, i) => markOf(i));
  const strip = element("span", "cells", ...cells);
  strip.setAttribute("role", "img");
  strip.setAttribute("aria-label", marked.length ? `Flagged on ${marked.join(", ")}` : "No day was flagged");
  return strip;
}

function columnLine([name, type, nullRate, judged, flagged]) {
  const facts = name === null ? "" : element("small", "muted", ` ${type ?? ""}${nullRate ? `, ${share(nullRate)} NULL` : ""}`);
  return element("div", "line", element("span", "name", name ?? "(the table)", facts), dayCells(judged, (i) => hasDay(flagged, i) && ["bad", "flagged"]));
}

function tableDetails(watched) {
  const past = incidentsOf.get(watched.name).filter((incident) => !isOpen(incident));
  const title = (incident) => element("h3", "", `#${incident.id} ${placeOf(incident)}, ${incident.when} `, badge(incident.state));
  return element(
    "div",
    "inside",
    element("p", "muted", watched.message, watched.checkedUntil ? ` Checked up to ${watched.checkedUntil}.` : ""),
    ...watched.columns.map(columnLine),
    ...past.map((incident) => element("article", "past", title(incident), ...story(incident))),
  );
}

/** Its columns are built when it is first opened, so that hundreds of tables load quickly. */
function tableLine(watched) {
  const incidents = incidentsOf.get(watched.name);
  const markOf = (i) => {
    const incident = incidents.find(({ flagged }) => hasDay(flagged, i));
    return incident && [isOpen(incident) ? "bad" : "closed", `#${incident.id}, ${incident.state}: ${incident.reason}`];
  };
  const name = element("span", "name", `${watched.name} `, badge(STATUS_NAMES[watched.status], watched.status));
  const details = element("details", "watched", element("summary", "line", name, dayCells(watched.judged, markOf)));
  details.addEventListener("toggle", () => details.append(tableDetails(watched)), { once: true });
  return findBy(details, [watched.name, watched.status, ...watched.columns.map(([column]) => column), ...incidents.flatMap(wordsOf)]);
}

function showTables() {
  const isTroubled = ({ name, status }) => status === "error" || incidentsOf.get(name).some(isOpen);
  const tables = [...data.tables].sort((one, other) => isTroubled(other) - isTroubled(one));
  const hint = "A day is red in an open incident, amber in one that is closed or muted, blue if it was as usual, and grey if it was not judged. Open a table for its columns and its closed incidents.";
  section("Tables by day", hint, element("div", "card", element("div", "line", element("span", ""), dayEnds()), ...tables.map(tableLine)));
}

function searchBox() {
  const input = Object.assign(element("input", ""), { type: "search", placeholder: "Search (press /)" });
  const matches = element("p", "muted");
  input.setAttribute("aria-label", "Search");
  matches.setAttribute("role", "status");
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    searchable.forEach(({ node, text }) => (node.hidden = !words.every((word) => text.includes(word))));
    const shown = page.querySelectorAll(".watched:not([hidden])").length;
    matches.textContent = words.length ? `${count(shown)} of ${plural(data.tables.length, "table", "tables")}` : "";
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && document.activeElement !== input) {
      event.preventDefault();
      input.focus();
    }
  });
  return element("div", "search", input, matches);
}

function showHeadline() {
  const failed = data.tables.filter(({ status }) => status === "error").length;
  const troubles = [data.open && plural(data.open, "incident is open", "incidents are open"), failed && `${plural(failed, "table", "tables")} could not be checked`].filter(Boolean);
  const headline = troubles.join(", and ") || (data.tables.length ? "No incident is open" : "No table has been checked");
  document.title = `${headline} · ${data.title}`;
  const facts = `${plural(data.tables.length, "table", "tables")}, checked through ${data.days.at(-1)}. Drawn ${data.drawnAt} from `;
  page.replaceChildren(element("h1", troubles.length ? "flagged" : "", headline), element("p", "muted", facts, element("code", "", data.source)), searchBox());
}

showHeadline();
showBroken();
showTables();
showNotes();
