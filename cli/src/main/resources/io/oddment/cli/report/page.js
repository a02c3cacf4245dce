// What every report is built from. Text goes in only as text nodes, never as markup.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const page = document.getElementById("report");

const count = (value) => value.toLocaleString("en-US");
const number = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
const plural = (value, one, many) => `${count(value)} ${value === 1 ? one : many}`;
const amount = (value) => (value === null ? "–" : value.toLocaleString("en-US", { maximumSignificantDigits: significantDigits(value) }));
const share = (value) => (value === null ? "–" : value.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 3 }));

/** Every digit before the point and two after it, or four digits of a small number. */
function significantDigits(value) {
  return Math.min(17, Math.max(4, Math.ceil(Math.log10(Math.abs(value))) + 2));
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function section(title, hint, ...content) {
  const node = element("section", "", element("h2", "", title), hint ? element("p", "muted", hint) : "", ...content);
  page.append(node);
  return node;
}

function table(columns, rows) {
  const numeric = columns.map((_, i) => rows.every((row) => row[i] === null || /^(-?[\d,.]+(E-?\d+)?%?|–)$/.test(row[i])));
  const cell = (tag) => (text, i) => element(tag, numeric[i] ? "number" : text?.length > 40 ? "long" : "", text ?? "");
  const head = element("thead", "", element("tr", "", ...columns.map(cell("th"))));
  const body = element("tbody", "", ...rows.map((row) => element("tr", "", ...row.map(cell("td")))));
  return element("div", "card listing", element("table", "", head, body));
}

/** A mark in a track, between two positions from 0 to 1 in either order. */
function mark(className, from, to) {
  const node = element("i", className);
  node.style.left = `${100 * Math.min(from, to)}%`;
  node.style.width = `${100 * Math.abs(to - from)}%`;
  return node;
}

function figure(value, label, className = "") {
  return element("div", "card", element("div", `figure ${className}`, value), element("p", "muted", label));
}

function figures(...cards) {
  return element("div", "figures", ...cards);
}

function showHeading() {
  const settings = Object.entries(data.parameters ?? {})
    .map(([name, value]) => [name, Array.isArray(value) ? value.join(", ") : String(value)])
    .filter(([, value]) => value !== "")
    .map(([name, value]) => `${name}: ${value.length > 80 ? `${value.slice(0, 80)}…` : value}`);
  document.title = data.title;
  page.replaceChildren(
    element("h1", "", data.title),
    element("p", "muted", element("code", "", data.source)),
    element("div", "settings", ...[data.detector, ...settings].filter(Boolean).map((text) => element("code", "", text))),
  );
}

function showRuns() {
  if (data.runs.rows.length) section("Runs", "", table(data.runs.columns, data.runs.rows));
}

function showNotes() {
  if (data.notes.length) section("What is left out", "", element("ul", "card", ...data.notes.map((note) => element("li", "", note))));
}
