// Each team's lineup by slot, with its bench, under the advantage bar.

import { $, h, render } from "./dom.js";
import { brief, injuryMark, padded, playerName, rolesText, UNLISTED, valueText } from "./format.js";

let state;
let wantsExpected = false;

export function showTeams(newState) {
  state = newState;
  const isExpected = wantsExpected && state.expected !== null;
  const teams = isExpected ? state.expected : state.teams;
  const owned = new Set(state.teams.flatMap(members));
  const player = (agent) => {
    const name = playerName(state, { agent });
    const isLatest = agent === state.record[state.played - 1]?.agent;
    const about = rolesText(state.pool, agent);
    const { positions, club } = state.pool.agents[agent];
    return h(
      "div.player",
      { title: `${name} ${about}` },
      h("bdi", { class: [!owned.has(agent) && "expected", isLatest && "latest"] }, name),
      injuryMark(state.pool.agents[agent]),
      (positions || club) && h("small", about),
    );
  };
  const unlisted = (side) =>
    state.record.slice(0, state.played).flatMap((step, index) => {
      const turn = state.turns[index];
      const isOwn = step.agent === UNLISTED && turn.side === side && turn.action === "pick";
      return isOwn ? [h("div.player", h("bdi", playerName(state, step)))] : [];
    });
  const place = (slot) => (team, side) => {
    const filled = team.lineup[slot];
    if (!team.fields) return slot === 0 && bench(team, side, team.lineup.length);
    const value = filled && brief(padded(filled.value, state.pool));
    const content = filled && [player(filled.agent), h("span.hint", { title: filled.value }, value)];
    return h("td", { "data-side": side }, h("div.place", { class: !filled && "open" }, content));
  };
  const bench = (team, side, rowspan) =>
    h("td.reserves", { "data-side": side, rowspan }, h("div.bench", team.bench.map(player), unlisted(side)));
  // A row's heading stands between the first team and the rest.
  const row = (title, cell) => h("tr", teams.map(cell).toSpliced(1, 0, title));
  const slotRow = (name, slot) => row(h("th", { scope: "row", title: name }, name), place(slot));
  const reserves = (team, side) => team.fields && bench(team, side);
  const benches =
    teams.some((team, side) => team.fields && team.bench.length + unlisted(side).length) &&
    row(h("th.reserves", { scope: "row" }, "Bench"), reserves);

  render($("sides"), teams.map(heading));
  render($("lineups"), h("table", state.pool.slots.map(slotRow), benches));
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

function heading({ name, engine, fields, total }, side) {
  return h(
    "div.side",
    { "data-side": side },
    h("span.name", h("bdi", name), engine && h("small", "Engine")),
    fields
      ? h("strong", { title: total }, brief(padded(total, state.pool)))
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
