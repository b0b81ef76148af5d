// The teams. A player is moved by dragging, or by choosing them and then a player or a team.

import { $, h, onClick, render, svg } from "../dom.js";
import { count } from "../format.js";
import { onDrag } from "./dragging.js";
import { onChange, state } from "./state.js";

const COLOURS = 6;
const PIN = "M9 4h6l-.7 6 3.2 3.5h-11L9.7 10zM12 13.5V20";
const GRIP = "M9 7v.1M15 7v.1M9 12v.1M15 12v.1M9 17v.1M15 17v.1";
const cards = $("cards");
let chosen = null;
let focused = null;

const drawing = (d) => svg("svg.icon", { viewBox: "0 0 24 24" }, svg("path", { d }));
const buttonOf = (name) =>
  [...cards.querySelectorAll("[data-player]")].find(({ dataset }) => dataset.player === name);

function draw() {
  if (!state.player(chosen)?.here) chosen = null;
  render(cards, state.view?.teams.map(card));
  if (state.isBusy || focused === null) return;
  buttonOf(focused)?.focus({ preventScroll: true });
  focused = null;
}

function card({ name, total, average, players }, index) {
  const team = index + 1;
  const canJoin = chosen !== null && state.player(chosen).team !== team;
  return h(
    "section.card.team",
    { "data-side": index % COLOURS, "data-team": team, "aria-label": name },
    h(
      "header",
      h("h2", name),
      total && h("strong.total", h("span.unseen", "Total "), total),
      h("span.size", count(players.length, "player")),
      average && h("span.average", `average ${average}`),
    ),
    h("ul", players.map(row)),
    h("button.join", { "data-join": team, disabled: !canJoin }, canJoin && `Move ${chosen} here`),
  );
}

function row({ name, counts }) {
  const { position, rating, pinned } = state.player(name) ?? {};
  const isGuess = rating === null;
  return h(
    "li",
    { "data-agent": name },
    h(
      "button.player",
      { "data-player": name, "aria-pressed": String(name === chosen), "aria-describedby": "how" },
      h("span.grip", drawing(GRIP)),
      h("bdi", name),
      position && h("span.position", position),
      counts && h("span.counts", { title: isGuess && "No rating" }, isGuess && "≈", counts),
    ),
    h(
      "button.tool.pin",
      {
        "data-pin": name,
        "aria-pressed": String(Boolean(pinned)),
        "aria-label": `Pin ${name}`,
        title: pinned ? "Pinned to this team" : "Pin to this team",
      },
      drawing(PIN),
    ),
  );
}

function choose(name) {
  chosen = name;
  draw();
  if (name !== null) render($("spoken"), `Now choose who swaps with ${name}, or a team.`);
}

/** Moves a player to a team, in exchange for `other` if one is named. */
function move(name, team, other) {
  const player = state.player(name);
  choose(null);
  if (!player || player.team === team) return;
  focused = name;
  state.adjust(() => {
    if (state.player(other)) state.player(other).team = player.team;
    player.team = team;
  });
}

function moveTo(name, target) {
  const team = Number(target.closest("[data-team]").dataset.team);
  move(name, team, target.dataset.player);
}

onChange(draw);
onDrag(cards, "[data-player]", "[data-player], [data-team]", (source, target) =>
  moveTo(source.dataset.player, target),
);
onClick(cards, "join", (team) => move(chosen, Number(team)));
onClick(cards, "player", (name) => {
  const team = state.player(name)?.team;
  if (chosen !== null && state.player(chosen).team !== team) move(chosen, team, name);
  else choose(name === chosen ? null : name);
});
onClick(cards, "pin", (name) =>
  state.adjust(() => (state.player(name).pinned = !state.player(name).pinned)),
);

cards.addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const stops = (team) => [...team.querySelectorAll(".player, .join:enabled")];
  if (event.key === "Escape") choose(null);
  if (!steps[event.key] || event.altKey) return;
  event.preventDefault();
  const [across, down] = steps[event.key];
  const teams = [...cards.children];
  const team = event.target.closest(".team");
  const from = event.target.closest("li")?.firstChild ?? event.target;
  const next = stops(teams.at((teams.indexOf(team) + across) % teams.length));
  next[Math.min(stops(team).indexOf(from) + down, next.length - 1)]?.focus();
});
