// "How it was read": the columns used, the first players, and the reader's notes. It fills the
// page's #reading, which is part of the set-up form.

import { $, h, render, sentence } from "./dom.js";
import { brief, count } from "./format.js";

const FIELDS = {
  "--slots": "Slots",
  "--name-column": "Names",
  "--position-column": "Positions",
  "--points-column": "Points",
  "--task-column": "Tasks",
  "--scoring": "Scoring rules",
  "--scale": "Ratings in words",
  "--minimize": "Minimize",
  "--exclude": "Leave out",
  "--sheet": "Sheet",
  "--rows": "First rows only",
  "--decimals": "Decimals",
  "--decimal-mark": "Decimal mark",
};

const field = (label, name, attributes) =>
  h("label.field", label, h("input", { name, placeholder: "Detect", ...attributes }));

const rules = (label, name, placeholder) =>
  h("label.field", label, h("textarea", { name, placeholder, rows: 2 }));

$("reading").append(
  h("h2", "How it was read"),
  h("p.summary", { id: "summary" }),
  h("ul.notes", { id: "warnings" }),
  h("div.sample", { id: "sample", tabindex: 0, role: "group", "aria-label": "The first players" }),
  h("div", { id: "facts" }),
  h("details", { id: "all-notes" }, h("summary", "Every note"), h("ul.notes", { id: "notes" })),
  h(
    "details",
    { id: "overrides" },
    h("summary", "Choose other columns, rows or scoring"),
    h(
      "div.row",
      field("Names", "name_column", { list: "columns" }),
      field("Positions", "position_column", { list: "columns" }),
      field("Points", "points_column", { list: "columns" }),
      field("Tasks", "task_column", { list: "columns", title: "For a row for each result" }),
    ),
    h(
      "div.row",
      rules("Scoring rules", "scoring", "ppr, or Goals=4"),
      rules("Ratings in words", "scale", "Beginner=1, Advanced=4"),
    ),
    h(
      "div.row",
      field("Sheet", "sheet", { list: "sheets" }),
      field("First rows only", "rows", { inputmode: "numeric", placeholder: "All" }),
      field("Decimals", "decimals", { inputmode: "numeric", placeholder: "As written" }),
      h(
        "label.field",
        "Decimal mark",
        h(
          "select",
          { name: "decimal_mark" },
          h("option", { value: "" }, "Detect"),
          h("option", { value: "point" }, "Point"),
          h("option", { value: "comma" }, "Comma"),
        ),
      ),
    ),
    h("datalist", { id: "columns" }),
    h("datalist", { id: "sheets" }),
  ),
);

/** A message that names the form's fields in place of the command line's flags. */
export const forForm = (text) =>
  sentence(
    text
      .replace("no --slots was given", "no slots were chosen")
      .replace("add --minimize", "tick “Minimize”")
      .replace(/(?:add|you may mean) --slots /, "set “Slots” to ")
      .replace(/--[a-z-]+/g, (flag) => (flag in FIELDS ? `the “${FIELDS[flag]}” field` : flag)),
  );

/** After a problem, what was last read stays in view, in grey. */
export function showReading({ isNew, reading, pool }) {
  $("reading").classList.toggle("outdated", !reading);
  if (isNew) {
    render($("summary"), "Reading…");
    for (const id of ["warnings", "sample", "facts", "notes", "columns", "sheets"]) render($(id));
  } else if (!reading) {
    render($("summary"), "Not read yet");
  }
  $("all-notes").hidden = !reading?.notes.length;
  if (!reading) return;
  const { tables, agents, slots, warnings, notes } = reading;
  render($("summary"), `${count(agents, "player")} for ${count(slots.length, "slot")}`);
  render(
    $("warnings"),
    warnings.map((text) => h("li.warning", forForm(text))),
  );
  if (pool) render($("sample"), sample(pool));
  render($("facts"), tables.map(tableFacts));
  render(
    $("notes"),
    notes.map((text) => h("li", forForm(text))),
  );
  for (const list of ["columns", "sheets"]) {
    const values = new Set(tables.flatMap((table) => table[list]));
    render(
      $(list),
      [...values].map((value) => h("option", { value })),
    );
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
  return h(
    "dl",
    known.map(([term, text]) => [h("dt", term), h("dd", text)]),
  );
}

function sample({ roles, agents }) {
  const heading = ({ name, slots }) => (slots.length > 1 ? `${name} ×${slots.length}` : name);
  return h(
    "table",
    h(
      "tr",
      h("th", "Player"),
      roles.map((role) => h("th", heading(role))),
    ),
    agents.map(({ name, cells }) =>
      h(
        "tr",
        h("td", name),
        cells.map((cell) => (cell ? h("td", brief(cell[0])) : h("td.blank", "·"))),
      ),
    ),
  );
}
