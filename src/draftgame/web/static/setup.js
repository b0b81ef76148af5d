// The set-up form. Each change asks the server what draft the settings would make.

import { encoded, request } from "./api.js";
import { choose, source } from "./chosen.js";
import { $, h, onClick, render, showScreen } from "./dom.js";
import { count, letter } from "./format.js";
import { previewer, showProblem } from "./preview.js";
import { showReading } from "./reading.js";
import { readSeats, showSeats } from "./seats.js";
import { titleOf } from "./upload.js";

const MOST_SLOT_CHOICES = 40;
const form = $("setup-form");
const fields = form.elements;
const preview = previewer(form, "preview", settings, (found) =>
  found.savedFormat ? OPENERS[found.savedFormat]() : showPreview(found),
);
const OPENERS = {
  "draftgame-draft": () => start(),
  "draftgame-league": () => start("leagues", "/league"),
  "draftgame-squad": () => {
    sessionStorage.forTeams = JSON.stringify({ title: titleOf(source.files), source });
    location.replace("/teams");
  },
};
// The server proposes the slots until the user changes them.
let presets, adp, areSlotsChosen;

$("overrides").append(
  h("div.row", h("label.field", "Average draft positions", h("input", { id: "adp", type: "file" }))),
);

export function openSetup(title, newSource, suggested, home) {
  [presets, adp, areSlotsChosen] = [home.presets, [], Boolean(suggested.slots)];
  showSeats(form, home.teams);
  form.reset();
  for (const [name, value] of Object.entries(suggested)) fields[name].value = value ?? "";
  for (const details of form.querySelectorAll("details")) details.open = false;
  choose(title, newSource, () => edited(0));
  showPreview({ isNew: true });
  history.pushState(null, "", "#new");
  showScreen("setup");
  $("setup-title").focus();
  edited(0);
}

function settings() {
  const values = Object.fromEntries(new FormData(form));
  if (!areSlotsChosen) Object.assign(values, { slots: "", propose: true });
  for (const box of form.querySelectorAll(".rules input")) values[box.name] = box.checked;
  if (values.order === "written") values.order = values.turns.trim() || "?";
  const teams = readSeats(form);
  teams.forEach((team, side) => (team.keepers = values[`keepers_${side}`]));
  return { ...values, first: Number(values.first), teams, adp, ...source };
}

function edited(pause) {
  const isWritten = fields.order.value === "written";
  $("first-field").hidden = isWritten;
  $("picks-field").hidden = isWritten || ["lol", "dota2"].includes(fields.order.value);
  form.querySelector(".written-order").hidden = !isWritten;
  const starters = readSeats(form).map(({ name }, side) => h("option", { value: side }, name));
  render(fields.first, starters);
  preview(pause);
}

function showPreview(found) {
  const { isNew, reading, turns = [], turnCount, problem, choice } = found;
  showProblem(problem, choice);
  showReading(found);
  if (!areSlotsChosen && reading) fields.slots.value = found.proposedSlots ?? "";
  $("proposed").hidden = areSlotsChosen || !found.proposedSlots;
  if (reading || isNew) render($("slot-choices"), reading && slotChoices(reading));
  render(
    $("order-preview"),
    turns.map(({ side, action }) =>
      h("span.number", { class: action, "data-side": side }, action === "ban" && "×", letter(side)),
    ),
    turnCount !== undefined &&
      h("small", (turnCount > turns.length ? "… " : "") + count(turnCount, "turn")),
  );
}

/** The presets whose positions the pool mostly has, then each task on its own. */
function slotChoices({ tasks, positions }) {
  const fits = ([, spec]) => {
    const wanted = spec.split(",").map((slot) => slot.split(":")[0]);
    return wanted.filter((slot) => slot in positions).length > wanted.length / 2;
  };
  return [
    Object.entries(presets)
      .filter(fits)
      .map(([name, spec]) =>
        h(
          "button.preset",
          { type: "button", "data-preset": spec, title: spec },
          `Usual ${name} lineup`,
        ),
      ),
    tasks
      .slice(0, MOST_SLOT_CHOICES)
      .map((task) =>
        h(
          "button",
          { type: "button", "data-task": task, "aria-label": `Add a slot for ${task}` },
          `+ ${task}`,
        ),
      ),
  ];
}

function withOneMore(spec, task) {
  const slots = spec
    .split(",")
    .map((slot) => slot.trim())
    .filter(Boolean);
  const index = slots.findIndex((slot) => slot.replace(/:\d+$/, "") === task);
  if (index < 0) slots.push(task);
  else slots[index] = `${task}:${Number(slots[index].slice(task.length + 1) || 1) + 1}`;
  return slots.join(",");
}

function setSlots(spec) {
  fields.slots.value = spec;
  areSlotsChosen = true;
  edited(0);
}

async function start(kind = "drafts", page = "/") {
  $("start").disabled = true;
  try {
    const { key } = await request(kind, { body: settings() });
    location.assign(`${page}#${key}`);
  } catch (error) {
    showProblem(error.message);
  }
  $("start").disabled = false;
}

fields.slots.addEventListener("input", () => (areSlotsChosen = true));
$("adp").addEventListener("change", async ({ target }) => {
  try {
    adp = await Promise.all([...target.files].map(encoded));
    edited(0);
  } catch (error) {
    showProblem(error.message);
  }
});
form.addEventListener("input", () => edited());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start();
});
onClick(form, "preset", setSlots);
onClick(form, "task", (task) => setSlots(withOneMore(fields.slots.value, task)));
$("setup-back").addEventListener("click", () => history.back());
