// The set-up form. Each change asks the server what league the settings would make.

import { encoded, request } from "../api.js";
import { choose, source } from "../chosen.js";
import { $, h, onClick, render, showScreen, toast } from "../dom.js";
import { previewer, showProblem } from "../preview.js";
import { showReading } from "../reading.js";
import { ordinal, range } from "./words.js";

const USUAL_TEAMS = 12;
const form = $("setup-form");
const fields = form.elements;
const preview = previewer(form, "leagues/preview", settings, (found) =>
  found.isSaved ? start() : showPreview(found),
);
let adp, sleeperTeams;
// The server proposes the roster until the user changes it.
let counters, isRosterChosen;

export function openSetup(title, newSource, { mostTeams }) {
  [adp, counters, sleeperTeams, isRosterChosen] = [[], [], null, false];
  render(
    fields.teams,
    range(3, mostTeams).map((teams) => h("option", { selected: teams === USUAL_TEAMS }, teams)),
  );
  form.reset();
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
  const numbers = { teams: Number(values.teams), seat: Number(values.seat) };
  return { ...values, ...numbers, roster: isRosterChosen ? counters : [], adp, ...source };
}

function edited(pause) {
  showForm();
  preview(pause);
}

function showForm() {
  const mode = fields.mode.value;
  for (const part of form.querySelectorAll("[data-modes]")) {
    part.hidden = !part.dataset.modes.includes(mode);
  }
  $("roster").disabled = Boolean(fields.slots.value.trim());
  const names =
    mode === "sleeper" ? (sleeperTeams ?? []) : Array(Number(fields.teams.value)).fill();
  const seat = (name, index) =>
    h("option", { value: index + 1 }, ordinal(index + 1), name && `: ${name}`);
  render(fields.seat, names.map(seat));
  render($("counters"), counters.map(counter));
}

function counter({ slot, label, count }, index) {
  const step = (by, sign, words) =>
    h(
      "button",
      { type: "button", "data-step": `${index} ${by}`, "aria-label": `${words} ${label}` },
      sign,
    );
  return h(
    "div.counter",
    { class: !count && "none", "data-slot": slot },
    h("span", label),
    step(-1, "−", "One fewer"),
    h("output", { "aria-label": label }, count),
    step(1, "+", "One more"),
  );
}

function showPreview(found) {
  const { isNew, problem, choice, outline } = found;
  showProblem(problem, choice);
  showReading(found);
  if (!isRosterChosen) counters = found.counters ?? counters;
  if (isNew || "hasScoring" in found) $("scoring-field").hidden = !found.hasScoring;
  sleeperTeams = found.sleeperTeams ?? sleeperTeams;
  render($("outline"), outline);
  showForm();
}

async function start() {
  $("start").disabled = true;
  try {
    location.hash = (await request("leagues", { body: settings() })).key;
  } catch (error) {
    showProblem(error.message);
  }
  $("start").disabled = false;
}

onClick(form, "step", (step) => {
  const [index, by] = step.split(" ").map(Number);
  counters[index].count = Math.max(0, counters[index].count + by);
  isRosterChosen = true;
  edited();
});
$("adp").addEventListener("change", async ({ target }) => {
  adp = await Promise.all([...target.files].map(encoded)).catch(({ message }) => {
    toast(message);
    return [];
  });
  edited(0);
});
form.addEventListener("input", () => edited());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start();
});
$("setup-back").addEventListener("click", () => history.back());
