// The draft room: draws each state, and wires the controls and keys to the moves.

import { $, onClick, render, showMessage, showScreen } from "../dom.js";
import { LiveDraft } from "../live.js";
import { showAdvice } from "./advice.js";
import { showClock } from "./clock.js";
import { openPaste, openSettings } from "./dialogs.js";
import { watchFeed } from "./feed.js";
import { resetGrid, showGrid } from "./grid.js";
import { amend, join, pickBest, record, travel } from "./moves.js";
import { beginAmending, focusSearch, resetPlayers, showPlayers } from "./players.js";
import { chooseTeam, showTeam } from "./team.js";

let live = null;
let stopWatching = null;

export function openRoom(key) {
  showScreen(null);
  live = new LiveDraft(`leagues/${key}`, show, (problem) => {
    showMessage($("banner"), problem);
    $("saved").hidden = Boolean(problem);
  });
  join(live);
  resetGrid();
  resetPlayers();
  chooseTeam(null);
  stopWatching = watchFeed(live);
  $("download").href = `/api/${live.path}/file`;
}

export function closeRoom() {
  live?.close();
  stopWatching?.();
  live = null;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

function show(state) {
  const isFirst = $("board").hidden;
  if (isFirst) showScreen("board");
  render($("title"), state.title);
  $("download").download = `${state.title}.json`;
  for (const part of [showClock, showGrid, showPlayers, showAdvice, showTeam]) part(state);
  if (isFirst) {
    showTab("pick");
    focusSearch();
  }
}

function showTab(name) {
  $("board").dataset.tab = name;
  for (const tab of $("tabs").children) tab.setAttribute("aria-pressed", tab.dataset.show === name);
  resetGrid();
  showGrid(live.state);
}

function enlarge(isLarge) {
  $("enlarge").setAttribute("aria-pressed", isLarge);
  $("board").classList.toggle("large", isLarge);
  showTab($("board").dataset.tab);
}

function showRoster(seat) {
  chooseTeam(Number(seat));
  showTeam(live.state);
  showTab("team");
}

async function amendPick(turn) {
  const change = await amend(Number(turn));
  if (!change) return;
  enlarge(false);
  showTab("pick");
  beginAmending(change);
}

const isTyping = () => document.activeElement === $("search") && $("search").value !== "";

function onKey(event) {
  if (!live?.state || document.querySelector("dialog[open]")) return;
  const { key, shiftKey, altKey, target } = event;
  const command = event.ctrlKey || event.metaKey ? key.toLowerCase() : null;
  if ((command === "z" || command === "y") && !isTyping()) {
    travel(command === "z" && !shiftKey ? "undo" : "redo");
  } else if (key === "Enter" && shiftKey && !isTyping()) {
    if (!event.repeat) pickBest();
  } else if (key === "?") {
    $("help").showModal();
  } else {
    // A letter typed anywhere starts a search.
    const isLetter = /^[\p{L}\p{N}]$/u.test(key) && !command && !altKey;
    if (isLetter && target.tagName !== "SELECT") $("search").focus();
    return;
  }
  event.preventDefault();
}

addEventListener("keydown", onKey);
addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!live?.state || document.querySelector("dialog[open]") || !/\S\s*\n\s*\S/.test(text)) return;
  event.preventDefault();
  openPaste(live, text);
});
for (const action of ["undo", "redo"]) {
  $(action).addEventListener("click", () => {
    travel(action);
    focusSearch();
  });
}
onClick($("tabs"), "show", showTab);
onClick($("board"), "roster", showRoster);
onClick($("grid"), "turn", amendPick);
onClick($("advice"), "take", (agent, event) => {
  if (event.detail < 2) record({ agent: Number(agent) });
  focusSearch();
});
$("whose").addEventListener("change", ({ target }) => showRoster(target.value));
$("enlarge").addEventListener("click", () => enlarge(!$("board").classList.contains("large")));
$("search").addEventListener(
  "input",
  () => $("board").classList.contains("large") && enlarge(false),
);
$("open-paste").addEventListener("click", () => openPaste(live, ""));
$("open-settings").addEventListener("click", () => openSettings(live));
$("open-help").addEventListener("click", () => $("help").showModal());
