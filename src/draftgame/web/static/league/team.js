// One team's roster with its holes and byes, and the plan for the advised one.

import { $, h, render } from "../dom.js";
import { advisedSeat, badge, hue, nameLine, pickLabel, points, turnsLeft } from "./words.js";

// Starters who share a bye week from this many up are marked.
const CROWDED_BYE = 3;
let chosen = null;

/** Shows this seat's roster from now on; with null, the advised seat's. */
export function chooseTeam(seat) {
  chosen = seat;
}

export function showTeam(state) {
  const seat = chosen ?? advisedSeat(state);
  const name = ({ name }, index) =>
    h("option", { value: index + 1 }, name, index + 1 === state.seat && " (you)");
  render($("whose"), state.teams.map(name));
  if ($("whose").value !== `${seat}`) $("whose").value = seat;
  render($("total"), `${points(state, state.teams[seat - 1].total)} points`);
  // Until the next advice comes, the last plan stays, so that the panel does not jump.
  const lastPlan = state.turn && $("team").querySelector(".plan")?.cloneNode(true);
  const isAdvised = seat === advisedSeat(state);
  render($("team"), roster(state, seat), isAdvised && (state.advice ? plan(state) : lastPlan));
}

function roster(state, seat) {
  const { players, slots } = state.pool;
  const { lineup, bench } = state.teams[seat - 1];
  const strangers = state.picks.filter((pick) => pick.seat === seat && "text" in pick);
  const byes = lineup.map((agent) => players[agent]?.bye).filter(Boolean);
  const holes = lineup.filter((agent) => agent === null).length;
  const spare = turnsLeft(state, seat).length - holes;

  function place(slot, agent, isStarter) {
    const player = players[agent];
    if (!player) return h("li.hole", h("span.slot", slot), h("span", "Empty"));
    const sharing = isStarter ? byes.filter((bye) => bye === player.bye).length : 0;
    const isCrowded = sharing >= CROWDED_BYE;
    return h(
      "li",
      h("span.slot", { class: isStarter && "badge", ...hue(state, player.group) }, slot),
      h(
        "div",
        nameLine(player),
        slot !== player.group && h("span.position", hue(state, player.group), player.group),
      ),
      player.bye &&
        h(
          "span.bye",
          {
            class: isCrowded && "crowded",
            title: isCrowded && `${sharing} starters rest that week`,
          },
          `Bye ${player.bye}`,
        ),
    );
  }

  return h(
    "div",
    h(
      "ul.roster",
      lineup.map((agent, slot) => place(slotName(slots, slot), agent, true)),
      bench.map((agent) => place("BN", agent, false)),
      strangers.map(({ text }) =>
        h("li", h("span.slot", "BN"), h("div", h("bdi.name", text)), h("span.bye", "Unlisted")),
      ),
    ),
    state.turn && spare !== 0 && h("p.spare", { class: spare < 0 && "failed" }, spareText(spare)),
  );
}

function spareText(spare) {
  const places = Math.abs(spare) === 1 ? "1 place" : `${Math.abs(spare)} places`;
  return spare > 0 ? `${places} left on the bench` : `Too few picks are left for ${places}`;
}

/** RB for RB1 and RB2, as the sites have it. */
function slotName(slots, index) {
  const stem = (slot) => slot.replace(/(?<=.)\.?\d+$/, "");
  const isRepeated = slots.filter((slot) => stem(slot) === stem(slots[index])).length > 1;
  return isRepeated ? stem(slots[index]) : slots[index];
}

function plan(state) {
  const step = ({ turn, position, agents }) =>
    h(
      "li",
      h("span.when", pickLabel(state, turn)),
      badge(state, position),
      h(
        "p",
        agents.map((agent, n) => [n > 0 && ", ", h("bdi", state.pool.players[agent].name)]),
      ),
    );
  const steps = state.advice.plan.map(step);
  return steps.length > 0 && h("div.plan", h("h2", "The plan after that"), h("ol", steps));
}
