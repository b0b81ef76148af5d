// "How it was read": the columns used, the first players, and the reader's notes.

import { $, h, render, sentence } from "./dom.js";
import { brief, count } from "./format.js";

/** After a problem, what was last read stays in view, faded. */
export function showReading({ isNew, reading, pool }) {
  $("reading").classList.toggle("outdated", !reading);
  if (isNew) {
    render($("facts"), h("p.hint", "Nothing has been read yet."));
    for (const id of ["sample", "notes", "columns", "sheets"]) render($(id));
  }
  if (!reading) return;
  const { tables, agents, slots, warnings, notes } = reading;
  render($("facts"),
    h("p.summary", `${count(agents, "player")} for ${count(slots.length, "slot")}`),
    tables.map(tableFacts),
  );
  if (pool) render($("sample"), sample(pool));
  render($("notes"),
    warnings.map((text) => h("li.warning", sentence(text))),
    notes.map((text) => h("li", sentence(text))),
  );
  for (const list of ["columns", "sheets"]) {
    const values = new Set(tables.flatMap((table) => table[list]));
    render($(list), [...values].map((value) => h("option", { value })));
  }
}

function tableFacts(table) {
  const facts = {
    File: `${table.source} (${table.format})`,
    Sheet: table.sheet,
    Names: table.name_columns.join(" + "),
    Positions: table.position_column,
    Points: table.points_column,
    Tasks: table.task_columns.join(", "),
    Skipped: table.skipped && count(table.skipped, "row"),
  };
  const known = Object.entries(facts).filter(([, text]) => text);
  return h("dl", known.map(([term, text]) => [h("dt", term), h("dd", text)]));
}

function sample({ roles, agents }) {
  const heading = ({ name, slots }) => (slots.length > 1 ? `${name} ×${slots.length}` : name);
  return h("table",
    h("tr", h("th", "Player"), roles.map((role) => h("th", heading(role)))),
    agents.map(({ name, cells }) =>
      h("tr", h("td", name), cells.map((cell) => (cell ? h("td", brief(cell[0])) : h("td.blank", "·"))))),
  );
}
