// The board: draws each state, and wires the controls and keys to the moves.

import { request } from "./api.js";
import { showChart } from "./chart.js";
import { $, h, onClick, render, showMessage, showScreen, toast } from "./dom.js";
import { playerName } from "./format.js";
import { showLine } from "./line.js";
import { LiveDraft } from "./live.js";
import { jump, pick, pickBest, redo, undo } from "./moves.js";
import { onPick, resetPool, showPool } from "./pool.js";
import { forForm } from "./reading.js";
import { openCopy, rename } from "./saved.js";
import { openSettings } from "./settings.js";
import { showStrip } from "./strip.js";
import { showTeams } from "./teams.js";
import { draftText } from "./text.js";
import { showVerdict } from "./verdict.js";

const RULE_NAMES = {
  commit: "Commit",
  must_fill: "Must fill",
  minimize: "Minimize",
  breaker: "Breaker",
};
const hasKeyboard = matchMedia("(hover: hover)").matches;
let live = null;
let draftKey;

export function openBoard(key) {
  draftKey = key;
  resetPool((text) => request(`drafts/${key}/search?${new URLSearchParams({ text })}`));
  showScreen(null);
  live = new LiveDraft(`drafts/${key}`, show, (problem) => showMessage($("banner"), problem));
  $("download").href = `/api/drafts/${key}/file`;
}

export function closeBoard() {
  live?.close();
  live = null;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

function show(state) {
  const isFirst = $("board").hidden;
  if (isFirst) showScreen("board");
  document.title = `${state.title} · draftgame`;
  render($("title"), state.title);
  render($("board-title"), `The draft ${state.title}`);
  showCautions(state);
  const rules = Object.keys(RULE_NAMES).filter((rule) => state.rules[rule]);
  render(
    $("rules"),
    rules.map((rule) => h("span", RULE_NAMES[rule])),
  );
  $("saved").title = state.path;
  $("download").download = `${state.title}.json`;
  $("board").dataset.side = state.turn?.side ?? "";
  for (const draw of [showStrip, showVerdict, showPool, showTeams, showLine, showChart])
    draw(state);
  render($("spoken"), spoken(state));
  if (isFirst) focusSearch();
}

/** A caution's remedy is a setting of a new draft, so here it only says what was assumed. */
function showCautions({ cautions, isReadOnly }) {
  render(
    $("cautions"),
    isReadOnly &&
      h(
        "li.warning",
        "This draft is read-only, so no pick can be saved in it. ",
        h("button", { "data-copy": true }, "Carry on in a copy"),
      ),
    cautions.map((text) => h("li.warning", forForm(text.replace(/; [^;]*--.*$/, "")))),
  );
  $("saved").hidden = isReadOnly;
}

function copyText() {
  navigator.clipboard.writeText(draftText(live.state)).then(
    () => toast("the teams and the picks are copied"),
    () => toast("the browser did not allow copying; download the draft instead"),
  );
}

function spoken(state) {
  const { turns, record, played, teams, turn } = state;
  const last = turns[played - 1];
  const verb = last?.action === "ban" ? "banned" : "took";
  const before = last
    ? `${teams[last.side].name} ${verb} ${playerName(state, record[played - 1])}. `
    : "";
  return before + (turn ? `${teams[turn.side].name} to ${turn.action}.` : "The draft is over.");
}

/** On a phone, focus would cover half the board with a keyboard. */
function focusSearch() {
  if (hasKeyboard) $("search").focus({ preventScroll: true });
}

const KEYS = {
  ArrowLeft: () => undo(live),
  ArrowRight: () => redo(live),
  Home: () => jump(live, 0),
  End: () => jump(live, Infinity),
  "?": () => $("help").showModal(),
};

function onKey(event) {
  if (!live?.state || document.querySelector("dialog[open]") || event.altKey) return;
  const { key, shiftKey } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  const isTyping = event.target === $("search") && $("search").value !== "";
  let action;
  if (isTyping) return;
  if (isCommand)
    action = key.toLowerCase() === "z" && (shiftKey ? KEYS.ArrowRight : KEYS.ArrowLeft);
  else if (key === "Enter" && shiftKey) action = () => event.repeat || pickBest(live);
  else action = KEYS[key];
  if (action) {
    event.preventDefault();
    action();
  } else if (!isCommand && /^[\p{L}\p{N}/]$/u.test(key)) {
    $("search").focus();
    if (key === "/") event.preventDefault();
  }
}

addEventListener("keydown", onKey);
onPick((agent) => pick(live, agent).then(focusSearch));
onClick($("board"), "turn", (turn) => jump(live, Number(turn)));
onClick($("verdict"), "agent", (_, event) => event.detail > 1 || pickBest(live).then(focusSearch));
onClick($("verdict"), "resume", () => jump(live, Infinity));
$("to-first").addEventListener("click", KEYS.Home);
$("undo").addEventListener("click", KEYS.ArrowLeft);
$("redo").addEventListener("click", KEYS.ArrowRight);
$("to-last").addEventListener("click", KEYS.End);
$("copy").addEventListener("click", copyText);
$("title").addEventListener("click", () =>
  rename({ key: draftKey, title: live.state.title }, (address) => location.replace(address)),
);
onClick($("cautions"), "copy", () => openCopy({ key: draftKey }));
$("open-help").addEventListener("click", KEYS["?"]);
$("open-settings").addEventListener("click", () => openSettings(live));
