// The pool: the search box, the filters, and a row for each player.

import { $, h, onClick, render, toast } from "./dom.js";
import {
  boundsText,
  brief,
  certainty,
  costText,
  count,
  fillsText,
  injuryMark,
  isLoss,
  mark,
  padded,
  placeText,
  pointsHeading,
  rolesText,
  signed,
  UNLISTED,
} from "./format.js";
import { swappable } from "./moves.js";
import { cellOf, fates, listed } from "./roster.js";

// Only this many rows are drawn until the user scrolls, which keeps a large pool quick.
const PAGE = 50;
const HOLD_MS = 1000;
const ROOM_FOR_MATCHES = 180;
const search = $("search");
let state, view, agents, selected, rowCount, pickAgent, holdTimer, findAgents, finding;
let isHeld = false;

/** `find` asks the server whom a text may mean. */
export function resetPool(find) {
  findAgents = find;
  view = { query: "", role: null, sort: "value", isReversed: false };
  search.value = "";
  state = null;
}

export function onPick(handle) {
  pickAgent = handle;
}

export function showPool(newState) {
  const old = state;
  state = newState;
  if (state.pool !== old?.pool) view.role = null;
  if (state.pool !== old?.pool || state.revision !== old.revision) return change({});
  // Rows keep still under a pointer that is on its way to one.
  if (!isHeld) agents = listed(state, view);
  return draw();
}

function change(changes) {
  Object.assign(view, changes);
  agents = listed(state, view);
  // A near miss is only suggested: Enter takes it once the user has moved to it.
  selected = view.query && view.found?.isSure !== false ? agents[0] : undefined;
  rowCount = PAGE;
  isHeld = false;
  $("pool-scroll").scrollTop = 0;
  draw();
}

/** The server's matcher knows other sites' spellings, and slips. It is asked when none fit here. */
function searchFor(query) {
  change({ query, found: null });
  finding = null;
  if (!query) return;
  if (!agents.length) {
    const show = (found) => view.query === query && state && change({ found });
    finding = findAgents(query).then(show, () => null);
  }
  if ($("pool-scroll").getBoundingClientRect().top + ROOM_FOR_MATCHES > innerHeight)
    search.closest(".pool").scrollIntoView();
}

function clearSearch() {
  search.value = "";
  searchFor("");
}

async function takeTyped() {
  const { query } = view;
  if (selected === undefined && query.toLowerCase() === "unlisted") return take(UNLISTED);
  if (selected === undefined) await finding;
  return view.query === query && selected !== undefined && take(selected);
}

function draw() {
  const { pool, picks, turn, teams, rules } = state;
  const gone = fates(state);
  const places = new Map(picks.map(({ agent }, place) => [agent, place]));
  render(
    $("rows"),
    agents.slice(0, rowCount).map((agent) => row(agent, places.get(agent), gone.get(agent))),
  );
  render(
    $("filters"),
    pool.roles.length > 1 &&
      [null, ...pool.roles.keys()].map((role) =>
        h(
          "button",
          { "data-role": role ?? "", "aria-pressed": String(role === view.role) },
          pool.roles[role]?.name ?? "All",
        ),
      ),
  );
  fitColumns();
  render($("points-heading"), pointsHeading(rules));
  render($("detail"), selected === undefined ? legend(gone) : detail(picks[places.get(selected)]));
  const isGuess = view.found?.isSure === false;
  const hint = agents.length
    ? " If you meant one of these, choose it."
    : " To record the turn anyway, choose “Not in the pool?” below.";
  render($("no-rows"), view.query ? `Nobody matches “${view.query}”.${turn ? hint : ""}` : "Nobody is left.");
  $("no-rows").hidden = agents.length > 0 && !isGuess;
  $("unlisted").hidden = !turn;
  $("filters").classList.toggle("idle", Boolean(view.query));
  $("value-heading").title =
    `The final score after this pick and best play. Plus favours ${teams[0].name}.`;
  search.placeholder = turn
    ? `Type a name for ${teams[turn.side].name} to ${turn.action}`
    : "Find a player";
  search.setAttribute("aria-activedescendant", selected === undefined ? "" : `player-${selected}`);
  for (const button of $("players").querySelectorAll("[data-sort]")) {
    const isSorted = !view.query && button.dataset.sort === view.sort;
    const bestIsLowest = { value: turn?.side === 1, points: rules.minimize }[view.sort] ?? true;
    const rises = bestIsLowest !== view.isReversed;
    button.parentElement.setAttribute(
      "aria-sort",
      isSorted ? (rises ? "ascending" : "descending") : "none",
    );
  }
}

/** Widens the columns of numbers for a pool with long ones. */
function fitColumns() {
  for (const column of ["points", "value", "cost"]) {
    const lengths = [...$("rows").querySelectorAll(`.${column}`)].map(
      (td) => td.textContent.length,
    );
    $("players").style.setProperty(`--${column}-letters`, Math.max(0, ...lengths));
  }
}

function row(agent, place, fate) {
  const { pool, picks, turn, engineToMove } = state;
  const pick = picks[place];
  const { name } = pool.agents[agent];
  const cell = cellOf(pool, agent, view.query ? null : view.role);
  const slot = pick && placeText(state, pick, turn);
  const verb = turn?.action === "ban" ? "Ban" : "Pick";
  return h(
    "tr",
    {
      id: `player-${agent}`,
      class: [fate && "gone", place === 0 && "best"],
      "data-agent": agent,
      "aria-selected": String(agent === selected),
    },
    h("td.rank", pick && place + 1),
    h(
      "td.who",
      { title: `${name} ${rolesText(pool, agent)}` },
      h("bdi", name),
      injuryMark(pool.agents[agent]),
      h("small", slot && `to ${slot} · `, rolesText(pool, agent)),
    ),
    h("td.points", { title: cell?.[0] }, cell && brief(padded(cell[0], pool))),
    fate
      ? h("td.fate", { colspan: 3 }, fate, swapButton(agent, name))
      : [
          valueCell(pick, place),
          costCell(pick, place),
          h(
            "td.act",
            turn &&
              h(
                "button",
                {
                  "data-take": agent,
                  tabindex: -1,
                  disabled: engineToMove,
                  "aria-label": `${verb} ${name}`,
                },
                verb,
              ),
          ),
        ],
  );
}

const swapButton = (agent, name) =>
  swappable(state, agent) !== undefined &&
  h("button", { "data-take": agent, tabindex: -1, "aria-label": `Swap with ${name}` }, "Swap");

function valueCell(pick, place) {
  const { activity, pool, rules, turn, failure, engineToMove } = state;
  if (!pick) return h("td.value", turn && !failure && !engineToMove && mark("thinking"));
  const kind = certainty(
    pick,
    activity === "ranking" || (place === 0 && ["solving", "choosing"].includes(activity)),
  );
  const text =
    pick.fills && !rules.breaker ? fillsText(pick.fills) : signed(padded(pick.score, pool), rules);
  return h("td.value", { class: kind, title: pick.score }, h("span", text), mark(kind));
}

function costCell(pick, place) {
  if (!pick) return h("td.cost");
  const isBest = place === 0 || (pick.cost.proven && !isLoss(pick.cost));
  const text = costText({ ...pick.cost, score: padded(pick.cost.score, state.pool) });
  return h(
    "td.cost",
    { class: !pick.cost.proven && "estimated", title: pick.cost.score },
    isBest ? h("b", "Best") : text,
  );
}

function legend(gone) {
  const proven = state.picks.filter((pick) => pick.proven).length;
  const free = state.pool.count - gone.size;
  if (!state.turn) return `${count(free, "player")} not taken`;
  return [
    h("span", `${proven.toLocaleString("en")} of ${count(free, "pick")} proven`),
    h(
      "span.legend",
      ["proven", "estimated", "thinking"].map((kind) => h("span", mark(kind), kind)),
    ),
  ];
}

/** The selected player's cells with every digit, and what is certain about its value. */
function detail(pick) {
  const { pool, rules } = state;
  const { name, cells, injury, adp } = pool.agents[selected];
  const parts = cells.flatMap((cell, role) =>
    cell ? [`${pool.roles[role].name} ${cell[0]}`] : [],
  );
  if (injury) parts.push(`Injury ${injury}`);
  if (adp) parts.push(`ADP ${adp}`);
  if (pick) parts.push(pick.proven ? `Value ${pick.score}` : boundsText(pick, rules));
  return h("span", h("bdi", name), ` ${parts.join(" · ")}`);
}

function take(agent) {
  const fate = fates(state).get(agent);
  if (fate && swappable(state, agent) === undefined)
    return toast(
      `${state.pool.agents[agent].name} is not free: ${fate[0].toLowerCase()}${fate.slice(1)}`,
    );
  clearSearch();
  return pickAgent(agent);
}

function moveSelection(by) {
  const index = Math.max(0, Math.min(agents.indexOf(selected) + by, agents.length - 1));
  selected = agents[index];
  rowCount = Math.max(rowCount, index + PAGE / 2);
  draw();
  $(`player-${selected}`)?.scrollIntoView({ block: "nearest" });
}

search.addEventListener("input", () => searchFor(search.value.trim()));
search.addEventListener("keydown", (event) => {
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
  if (event.isComposing) return;
  if (by) {
    event.preventDefault();
    moveSelection(by);
  } else if (event.key === "Enter" && !event.shiftKey) {
    event.preventDefault();
    // If nobody can be taken, the next letters replace these.
    search.select();
    takeTyped();
  } else if (event.key === "Escape") {
    clearSearch();
  }
});
$("unlisted").addEventListener("click", (event) => event.detail > 1 || take(UNLISTED));

// The second click of a double click would land on whoever has moved up the list.
onClick($("rows"), "take", (agent, event) => event.detail > 1 || take(Number(agent)));
onClick($("rows"), "agent", (agent, event) => {
  if (event.target.closest("button")) return;
  selected = Number(agent);
  draw();
  if (event.pointerType !== "touch") search.focus({ preventScroll: true });
});
onClick($("filters"), "role", (role) => change({ role: role === "" ? null : Number(role) }));
onClick($("players"), "sort", (sort) =>
  change({ sort, isReversed: sort === view.sort && !view.isReversed }),
);

$("pool-scroll").addEventListener("scroll", ({ target }) => {
  const isNearEnd = target.scrollTop + 2 * target.clientHeight > target.scrollHeight;
  if (isNearEnd && rowCount < agents.length) {
    rowCount += PAGE;
    draw();
  }
});
$("rows").addEventListener("pointermove", () => {
  isHeld = true;
  clearTimeout(holdTimer);
  holdTimer = setTimeout(() => {
    isHeld = false;
    if (state) showPool(state);
  }, HOLD_MS);
});
