// The top options with their reasons and what they rest on; at the end, the standings.

import { $, h, render, sentence, svg } from "../dom.js";
import { count, mark } from "../format.js";
import {
  advisedSeat,
  badge,
  hue,
  isOwnTurn,
  nameLine,
  ordinal,
  pickLabel,
  points,
  teamName,
  turnsLeft,
} from "./words.js";

const panel = $("advice");

export function showAdvice(state) {
  const { advice, failure, standings } = state;
  // For the moment that the first answer takes, the last one stays in view, out of reach.
  const isAwaited = !advice && !failure && !standings;
  panel.inert = isAwaited;
  panel.setAttribute("aria-busy", state.isThinking);
  if (standings) render(panel, table(state));
  else if (!isAwaited || !panel.hasChildNodes()) render(panel, options(state));
}

function options(state) {
  const { advice, failure, isThinking } = state;
  const seat = advisedSeat(state);
  const [turn] = turnsLeft(state, seat);
  const whose = state.seat ? "your pick" : `${teamName(state, seat)} at`;
  const title =
    turn && `${isOwnTurn(state) ? "Best for" : "Targets for"} ${whose} ${pickLabel(state, turn)}`;
  const isOpen = panel.querySelector("details")?.open;
  return [
    h(
      "div.heading",
      h("h2", title ?? "Advice"),
      turn &&
        !failure &&
        h(
          "span.status",
          mark(isThinking ? "thinking" : "estimated"),
          isThinking ? "Thinking" : "Estimated",
        ),
    ),
    h(
      "div.pane",
      { tabindex: 0, role: "group", "aria-label": "Options" },
      failure && h("p.problem", sentence(failure), " You can still record picks."),
      state.doubts.length > 0 &&
        h(
          "ul.notes",
          state.doubts.map((text) => h("li.warning", sentence(text))),
        ),
      advice?.options.length > 0
        ? h(
            "ol.options",
            advice.options.map((option, rank) => optionRow(state, option, rank)),
          )
        : advice &&
            h(
              "p.nothing",
              turn ? "Whoever is left is avoided, or over a limit." : "Your picks are all made.",
            ),
    ),
    advice?.assumed.length > 0 &&
      h(
        "details.assumed",
        { open: isOpen },
        h("summary", basis(state)),
        advice.assumed.map((note) => h("p", note)),
      ),
  ];
}

function basis({ pool, advice: { market } }) {
  if (!pool.hasAdp) return "Assumes that rivals draft by your projections";
  const blend = market ? `; points lean ${Math.round(100 * market)}% toward it` : "";
  return `Assumes that rivals follow ADP${blend}`;
}

function optionRow(state, { agent, cost, error, reason }, rank) {
  const player = state.pool.players[agent];
  const figure = (value) => value.toFixed(state.advice.places);
  const canTake = isOwnTurn(state);
  return h(
    "li",
    { ...hue(state, player.group), "data-agent": agent },
    badge(state, player.group),
    h("div.about", h("div", nameLine(player)), h("p", reason[0].toUpperCase() + reason.slice(1))),
    rank > 0 &&
      h(
        "span.cost",
        { title: "Expected points lost against the first option" },
        h("b", cost <= 2 * error ? "As good" : `−${figure(cost)}`),
        h("small", cost <= 2 * error && `−${figure(cost)} `, `±${figure(error)}`),
      ),
    canTake &&
      h(
        "button.take",
        { "data-take": agent, "aria-label": `Draft ${player.name}`, title: !rank && "Shift-Enter" },
        "Draft",
      ),
  );
}

function table(state) {
  const { standings, teams, seat } = state;
  const own = standings.find((row) => row.seat === seat);
  const best = teams[standings[0].seat - 1].total;
  const row = ({ rank, seat: other, empty }) =>
    h(
      "li",
      h(
        "button",
        { "data-roster": other, class: other === seat && "own" },
        h("span.rank", rank),
        h("bdi", teamName(state, other), other === seat && " (you)"),
        h("small", empty > 0 && count(empty, "empty slot")),
        svg(
          "svg",
          svg("rect", {
            width: `${(100 * teams[other - 1].total) / (best || 1)}%`,
            height: 6,
            rx: 3,
          }),
        ),
        h("b", points(state, teams[other - 1].total)),
      ),
    );
  return [
    h(
      "div.heading",
      h("h2", "Projected standings"),
      own && h("strong", `You are ${ordinal(own.rank)} of ${teams.length}`),
    ),
    h("div.pane", h("ol.standings", standings.map(row))),
    h("p.assumed", "Best lineups by your own projections, which flatter your own picks."),
  ];
}
