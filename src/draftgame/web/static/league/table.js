// The rows of the list of players.

import { h, svg } from "../dom.js";
import {
  advisedSeat,
  badge,
  isOwnTurn,
  nameLine,
  percent,
  pickLabel,
  points,
  teamName,
  turnsLeft,
} from "./words.js";

const MARKS = {
  prefer: ["Prefer", "M12 4l2.4 5.2 5.6.6-4.2 3.9 1.2 5.6-5-2.9-5 2.9 1.2-5.6L4 9.8l5.6-.6z"],
  avoid: ["Avoid", "M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0M7 17L17 7"],
};

/** The head and body for some `choices`. `sort` is null where their order is the search's. */
export function playerTable(state, choices, active, sort, change) {
  const columns = figureColumns(state);
  const taken = new Map(state.picks.map((pick) => [pick.agent, pick]));
  const verb = change ? "Use" : "Draft";
  const take = (name) =>
    h(
      "td.act",
      Boolean(state.turn || change) &&
        h("button.take", { tabindex: -1, "aria-label": `${verb} ${name}` }, verb),
    );

  function cells({ agent, text }) {
    if (agent === undefined) {
      const words = ["Somebody who is not in your file: ", h("bdi.name", text)];
      return [h("td.stranger", { colspan: columns.length + 2 }, words), take(text)];
    }
    const player = state.pool.players[agent];
    const who = h("td.who", h("div", badge(state, player.group), nameLine(player)));
    const pick = taken.get(agent);
    if (!pick) {
      const figures = columns.map(({ name, text }) =>
        h("td", { class: name }, text(player, agent)),
      );
      return [who, figures, h("td.marks", marks(state, agent)), take(player.name)];
    }
    const where = `${teamName(state, pick.seat)}, ${pick.isKeeper ? "kept" : pickLabel(state, pick.turn)}`;
    const canSwap = change?.action === "correct" && !pick.isKeeper;
    return [
      who,
      h("td.gone", { colspan: columns.length + 1 }, where),
      canSwap ? take(player.name) : h("td.gone", "Taken"),
    ];
  }

  const heading = ({ name, title, hint, order }) =>
    h(
      "th",
      { class: name, title: hint, "aria-sort": order === sort && "other" },
      order ? h("button", { "data-sort": order }, title) : title,
    );
  const row = (choice, place) =>
    h(
      "tr",
      {
        id: `row-${place}`,
        "data-row": place,
        "data-agent": choice.agent,
        "aria-selected": `${place === active}`,
        class: state.avoid.includes(choice.agent) && "avoided",
      },
      cells(choice),
    );
  return [
    h(
      "thead",
      h(
        "tr",
        heading({
          name: "who",
          title: "Player",
          hint: "In the order that they are due",
          order: "due",
        }),
        columns.map(heading),
        h("th.marks", h("span.unseen", "Prefer or avoid")),
        h("th.act", h("span.unseen", "Action")),
      ),
    ),
    h(
      "tbody",
      choices.map(row),
      !choices.length &&
        h("tr", h("td.stranger", { colspan: columns.length + 3 }, "Nobody is left here.")),
    ),
  ];
}

function figureColumns(state) {
  const { pool, advice } = state;
  const isNow = isOwnTurn(state);
  const turn = turnsLeft(state, advisedSeat(state))[isNow ? 1 : 0];
  const chance = (_, agent) => (advice?.chances ? percent(advice.chances[agent]) : "");
  return [
    pool.players.some(({ bye }) => bye) && { name: "bye", title: "Bye", text: ({ bye }) => bye },
    {
      name: "points",
      title: "Points",
      order: "points",
      text: (player) => points(state, player.points),
    },
    pool.hasAdp && {
      name: "adp",
      title: "ADP",
      hint: "The pick at which he usually goes",
      text: ({ adp }) => adp?.toFixed(1),
    },
    turn && {
      name: "chance",
      title: isNow ? "Lasts" : "Reaches",
      hint: `The chance that he is there at ${pickLabel(state, turn)}`,
      text: chance,
    },
  ].filter(Boolean);
}

function marks(state, agent) {
  return Object.entries(MARKS).map(([list, [word, d]]) =>
    h(
      "button",
      {
        tabindex: -1,
        title: word,
        "data-mark": list,
        "aria-label": `${word} ${state.pool.players[agent].name}`,
        "aria-pressed": `${state[list].includes(agent)}`,
      },
      svg("svg.icon", { viewBox: "0 0 24 24" }, svg("path", { d })),
    ),
  );
}
