// Every pick, by round and team. A traded pick is in its new owner's column.

import { $, h, render } from "../dom.js";
import { hue, pickLabel, pickName, range, roundOf, seatAt, teamName } from "./words.js";

const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
let drawn, scrolledTo;

export function resetGrid() {
  drawn = scrolledTo = undefined;
}

export function showGrid(state) {
  const { picks, order, teams, seat, turn } = state;
  const content = JSON.stringify([picks, order, teams, seat]);
  if (content === drawn) return;
  drawn = content;
  const seats = range(1, teams.length);
  const row = (title, cellsOf) =>
    h(
      "tr",
      h("th", { scope: "row" }, title),
      seats.map((own) => h("td", { class: own === seat && "own" }, cellsOf(own))),
    );
  const made = new Map(picks.map((pick) => [pick.turn, pick]));
  const kept = picks.filter((pick) => !pick.turn);
  const rounds = Map.groupBy(range(1, order.length), (overall) => roundOf(state, overall));
  render(
    $("grid"),
    h(
      "thead",
      h(
        "tr",
        h("th", h("span.unseen", "Round")),
        seats.map((own) => heading(state, own)),
      ),
    ),
    h(
      "tbody",
      kept.length > 0 &&
        row(h("abbr", { title: "Keepers" }, "K"), (own) =>
          kept.filter((pick) => pick.seat === own).map((pick) => filled(state, pick)),
        ),
      [...rounds].map(([round, turns]) =>
        row(round, (own) =>
          turns
            .filter((overall) => seatAt(state, overall) === own)
            .map((overall) =>
              made.has(overall) ? filled(state, made.get(overall)) : empty(state, overall),
            ),
        ),
      ),
    ),
  );
  if (scrolledTo !== turn) reveal($("grid").querySelector(".current"));
  scrolledTo = turn;
}

function heading(state, seat) {
  const name = teamName(state, seat);
  const isOwn = seat === state.seat;
  return h(
    "th",
    { scope: "col", class: isOwn && "own" },
    h(
      "button",
      { "data-roster": seat, title: `Show the roster of ${name}`, tabindex: isOwn ? 0 : -1 },
      h("bdi", isOwn && name === `Team ${seat}` ? "You" : name),
    ),
  );
}

function filled(state, pick) {
  const player = state.pool.players[pick.agent];
  const name = pickName(state, pick);
  const label = pick.isKeeper ? "Kept" : pickLabel(state, pick.turn);
  const facts = player ? [player.group, player.club].filter(Boolean).join(" ") : "Unlisted";
  const parts = [h("span.facts", h("span", facts), h("span", label)), stacked(name)];
  const look = { ...hue(state, player?.group), title: name };
  if (pick.isKeeper) return h("div.cell.made", look, parts);
  // The grid is one stop for Tab, at the last pick; the arrows move within it.
  const tabindex = pick.turn === state.turns[state.played - 1] ? 0 : -1;
  return h("button.cell.made", { ...look, tabindex, "data-turn": pick.turn }, parts);
}

function empty(state, turn) {
  const isCurrent = turn === state.turn;
  return h(
    "div.cell",
    { class: isCurrent && "current" },
    h("span.facts", h("span"), h("span", pickLabel(state, turn))),
    isCurrent && h("b", "Picking"),
  );
}

/** The first name over the rest, since a column has room for one word. */
function stacked(name) {
  const [, first = "", rest] = name.match(/^(?:(\S+)\s+(?=\p{L}))?(.*)$/su);
  return [h("bdi.first", first, " "), h("bdi", rest)];
}

/** Scrolls the grid alone, to leave part of the next round in view below the cell. */
function reveal(cell) {
  if (!cell) return;
  const [pane, box] = [$("rounds"), cell.getBoundingClientRect()];
  const frame = pane.getBoundingClientRect();
  pane.scrollTop += box.bottom + 0.6 * box.height - frame.bottom;
  pane.scrollLeft += box.left + box.width / 2 - (frame.left + frame.width / 2);
}

$("grid").addEventListener("keydown", (event) => {
  const [down, across] = ARROWS[event.key] ?? [];
  const from = event.target.closest("td, th");
  if (down === undefined || !from) return;
  event.preventDefault();
  const within = [...from.querySelectorAll("button")];
  let next = within[within.indexOf(event.target) + down + across];
  let [row, column] = [from.parentElement.rowIndex, from.cellIndex];
  for (let cell = from; cell && !next; next = cell?.querySelector("button")) {
    cell = $("grid").rows[(row += down)]?.cells[(column += across)];
  }
  next?.focus();
});
