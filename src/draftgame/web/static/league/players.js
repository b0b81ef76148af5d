// The search box and the list of players: a few letters and Enter record a pick.

import { $, h, onClick, render, toast } from "../dom.js";
import { record, search, toggleMark } from "./moves.js";
import { playerTable } from "./table.js";
import { hue, isOwnTurn, seatAt, teamName } from "./words.js";

const ROWS_AT_A_TIME = 60;
const MARK_KEYS = { "+": "prefer", "!": "avoid" };
const MARKED = Symbol("marked");
const input = $("search");
let state, filter, sort, rowLimit;
// The rows that the server found for a text, and the change that the next choice will make.
let found, change;
// What is listed, each as `{agent}` or `{text}`, and the one that Enter takes.
let listed, active;

export function resetPlayers() {
  [state, filter, sort, change] = [null, null, "due", null];
  clear();
}

/** On a phone this would bring up the keyboard, over half of the room. */
export function focusSearch() {
  if (matchMedia("(hover: hover)").matches) input.focus({ preventScroll: true });
}

export function beginAmending(newChange) {
  change = newChange;
  clear();
  input.focus();
}

function clear() {
  input.value = "";
  [found, active, rowLimit] = [null, null, ROWS_AT_A_TIME];
  $("player-pane").scrollTop = 0;
  if (state) showPlayers(state);
}

export function showPlayers(newState) {
  state = newState;
  // The mark stays on its player while picks come in around him.
  listed = found ? choicesFor(found) : browsed();
  const place = listed.findIndex(({ agent }) => active && agent === active.agent);
  render($("players"), playerTable(state, listed, place, found ? null : sort, change));
  render($("filters"), filters());
  input.placeholder = question();
  input.setAttribute("aria-activedescendant", place < 0 ? "" : `row-${place}`);
  $("cancel").hidden = !change;
  render($("cancel"), change && `Leave ${change.label} as it is`);
  $("board").classList.toggle("searching", Boolean(found || change));
  $("board").classList.toggle("amending", Boolean(change));
}

function question() {
  if (change?.action === "correct") return `Who was really taken at ${change.label}?`;
  if (change) return `Who was missed at ${change.label}?`;
  if (!state.turn) return "Find a player";
  if (state.seat && isOwnTurn(state)) return "Whom do you take?";
  return `Whom did ${teamName(state, seatAt(state, state.turn))} take?`;
}

const choicesFor = ({ agents, text }) => [...agents.map((agent) => ({ agent })), { text }];

function browsed() {
  const { pool, picks, excluded, prefer, avoid } = state;
  const gone = new Set([...picks.map(({ agent }) => agent), ...excluded]);
  const fits = (agent) =>
    filter === MARKED
      ? prefer.includes(agent) || avoid.includes(agent)
      : !filter || pool.players[agent].positions.includes(filter);
  const agents = pool.due.filter((agent) => !gone.has(agent) && fits(agent));
  if (sort === "points") agents.sort((a, b) => pool.players[b].points - pool.players[a].points);
  return agents.slice(0, rowLimit).map((agent) => ({ agent }));
}

function filters() {
  const chip = (key, text, value, look) =>
    h("button", { "data-filter": key, "aria-pressed": `${filter === value}`, ...look }, text);
  return [
    chip("all", "All", null),
    state.pool.hues.map(([group], index) => chip(index, group, group, hue(state, group))),
    chip("marked", "Marked", MARKED),
  ];
}

async function typed() {
  const text = input.value.trim();
  if (!text) return clear();
  const agents = await search(text).catch(({ message }) => toast(message));
  if (!agents || text !== input.value.trim()) return undefined;
  found = { text, agents };
  [active] = choicesFor(found);
  $("player-pane").scrollTop = 0;
  return showPlayers(state);
}

/** The marked choice; or, if Enter has overtaken the search, what will find its first. */
function chosen() {
  const text = input.value.trim();
  if (text === (found?.text ?? "")) return active;
  return async () => choicesFor({ text, agents: await search(text) })[0];
}

function choose(who) {
  if (!who) return;
  record(who, change);
  change = null;
  clear();
}

async function mark(list) {
  const who = chosen();
  if (found || input.value) clear();
  const { agent } = (typeof who === "function" ? await who() : who) ?? {};
  if (agent !== undefined) toggleMark(agent, list);
}

function move(by) {
  const place = listed.findIndex(({ agent }) => active && agent === active.agent);
  active = listed[Math.max(0, Math.min(place + by, listed.length - 1))];
  showPlayers(state);
  $("players").querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" });
}

function cancel() {
  change = null;
  clear();
}

input.addEventListener("input", typed);
input.addEventListener("keydown", (event) => {
  const { key } = event;
  if (event.isComposing || (key === "Enter" && event.shiftKey && !input.value)) return;
  if (key === "Enter") choose(chosen());
  else if (key === "ArrowDown" || key === "ArrowUp") move(key === "ArrowDown" ? 1 : -1);
  else if (key === "Escape") cancel();
  else if (key in MARK_KEYS) mark(MARK_KEYS[key]);
  else return;
  event.preventDefault();
  event.stopPropagation();
});
$("cancel").addEventListener("click", cancel);
onClick($("players"), "row", (place, { target, detail }) => {
  const list = target.closest("[data-mark]")?.dataset.mark;
  if (list) toggleMark(listed[place].agent, list);
  // The second click of a double one would take the player who has just moved up.
  else if (target.closest(".take") && detail < 2) choose(listed[place]);
  else active = listed[place];
  showPlayers(state);
  focusSearch();
});
onClick($("players"), "sort", (key) => {
  sort = key;
  clear();
});
onClick($("filters"), "filter", (key) => {
  filter = key === "marked" ? MARKED : (state.pool.hues[key]?.[0] ?? null);
  clear();
});
$("player-pane").addEventListener("scroll", ({ target }) => {
  const isNearEnd = target.scrollTop + 2 * target.clientHeight > target.scrollHeight;
  if (!isNearEnd || listed.length < rowLimit) return;
  rowLimit += ROWS_AT_A_TIME;
  showPlayers(state);
});
