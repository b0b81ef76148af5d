// Both lineups by slot, with their benches, under the advantage bar.

import { $, h, render } from "./dom.js";
import { SIDES, brief, padded, playerName, valueText } from "./format.js";

let state;
let wantsExpected = false;

export function showTeams(newState) {
  state = newState;
  const isExpected = wantsExpected && state.expected !== null;
  const teams = isExpected ? state.expected : state.teams;
  const owned = new Set(SIDES.flatMap((side) => members(state.teams[side])));
  const player = (agent) => {
    const name = playerName(state, { agent });
    const isLatest = agent === state.record[state.played - 1]?.agent;
    return h(
      "bdi",
      { class: [!owned.has(agent) && "expected", isLatest && "latest"], title: name },
      name,
    );
  };
  const place = (side, slot) => {
    const filled = teams[side].lineup[slot];
    if (!fields(side)) return slot === 0 && bench(side, teams[side].lineup.length);
    if (!filled) return h("td", { class: side }, h("div.place.open"));
    return h(
      "td",
      { class: side },
      h(
        "div.place",
        player(filled.agent),
        h("span", { title: filled.value }, brief(padded(filled.value, state.pool))),
      ),
    );
  };
  const bench = (side, rowspan) =>
    h("td.reserves", { class: side, rowspan }, h("div.bench", teams[side].bench.map(player)));

  render(
    $("sides"),
    SIDES.map((side) => heading(side, teams[side])),
  );
  render(
    $("lineups"),
    h(
      "table",
      state.pool.slots.map((name, slot) =>
        h(
          "tr",
          place("alice", slot),
          h("th", { scope: "row", title: name }, name),
          place("bob", slot),
        ),
      ),
      SIDES.some((side) => fields(side) && teams[side].bench.length) &&
        h(
          "tr",
          bench("alice"),
          h("th.reserves", { scope: "row" }, "Bench"),
          fields("bob") && bench("bob"),
        ),
    ),
  );
  $("lineups").style.setProperty(
    "--letters",
    Math.max(...state.pool.slots.map((name) => name.length)),
  );
  $("show-now").setAttribute("aria-pressed", !wantsExpected);
  $("show-expected").setAttribute("aria-pressed", wantsExpected);
  $("show-now").parentElement.hidden = !state.turn;
  showBar();
}

const members = ({ lineup, bench }) => [
  ...lineup.filter(Boolean).map(({ agent }) => agent),
  ...bench,
];
const fields = (side) => side === "alice" || !state.rules.breaker;

function heading(side, team) {
  return h(
    "div.side",
    { class: side },
    h(
      "span.name",
      h("bdi", state.names[side]),
      state.engineSides.includes(side) && h("small", "Engine"),
    ),
    fields(side)
      ? h("strong", { title: team.total }, brief(padded(team.total, state.pool)))
      : h("span.hint", "Only denies"),
  );
}

/** The bar stays where it is until there is a value to move it to. */
function showBar() {
  const point = state.chart[state.played];
  if (!point) return;
  const { breaker, minimize } = state.rules;
  const total = minimize ? -1 / Math.min(point.level, -1) : point.level;
  const share = breaker ? total : 0.5 + Math.tanh(point.level) / 2;
  $("bar-fill").style.width = `${Math.max(3, Math.min(97, 100 * share))}%`;
  $("bar").setAttribute("aria-label", `Advantage: ${valueText(point, state.rules)}`);
}

for (const [id, wanted] of [
  ["show-now", false],
  ["show-expected", true],
]) {
  $(id).addEventListener("click", () => {
    wantsExpected = wanted;
    showTeams(state);
  });
}
