// Sorts and filters the table of columns. Both outlast a new answer.

import { byId, on } from "./dom.js";

const collator = new Intl.Collator(undefined, { numeric: true });

let order = null;
let sought = "";

export function restoreTable() {
  if (!byId("building")) return;
  byId("find").value = sought;
  if (order) sort();
  filter();
}

function sort() {
  const { position, isDescending } = order;
  const table = byId("building");
  for (const heading of table.tHead.rows[0].cells) {
    heading.ariaSort = heading.cellIndex !== position ? null : isDescending ? "descending" : "ascending";
  }
  const rows = [...table.tBodies[0].rows];
  rows.sort((one, other) => compare(one.cells[position], other.cells[position]) * (isDescending ? -1 : 1));
  table.tBodies[0].append(...rows);
}

function compare(one, other) {
  if (one.dataset.number === undefined) return collator.compare(one.textContent, other.textContent);
  return Math.sign(one.dataset.number - other.dataset.number) || 0;
}

function filter() {
  const words = sought.toLowerCase().split(/\s+/);
  for (const row of byId("building").tBodies[0].rows) {
    const text = row.textContent.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
}

on("click", "[data-sort]", ({ parentElement: heading }) => {
  // Figures start with the worst, and names with A.
  const isOfFigures = "number" in byId("building").tBodies[0].rows[0].cells[heading.cellIndex].dataset;
  order = { position: heading.cellIndex, isDescending: heading.ariaSort ? heading.ariaSort === "ascending" : isOfFigures };
  sort();
});

on("input", "#find", (input) => {
  sought = input.value;
  filter();
});
