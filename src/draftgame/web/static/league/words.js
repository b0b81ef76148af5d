// How picks, players and figures are written, and what follows from a state.

import { h } from "../dom.js";
import { injuryMark } from "../format.js";

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const ENDINGS = { one: "st", two: "nd", few: "rd", other: "th" };

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

export const ordinal = (n) => `${n}${ENDINGS[ORDINALS.select(n)]}`;

export const roundOf = (state, turn) => Math.ceil(turn / state.teams.length);

/** A turn as drafters write it: 3.04 is the fourth pick of the third round. */
export function pickLabel(state, turn) {
  const place = ((turn - 1) % state.teams.length) + 1;
  return `${roundOf(state, turn)}.${String(place).padStart(2, "0")}`;
}

/** A sampled chance is never shown as a certainty. */
export function percent(chance) {
  if (chance < 0.01) return "<1%";
  return chance > 0.99 ? ">99%" : `${Math.round(100 * chance)}%`;
}

export const points = ({ pool }, value) =>
  value.toLocaleString("en", {
    minimumFractionDigits: pool.places,
    maximumFractionDigits: pool.places,
  });

export const seatAt = (state, turn) => state.order[turn - 1];

export const teamName = (state, seat) => state.teams[seat - 1].name;

/** The seat that is advised: the user's, or else the one to move. */
export const advisedSeat = (state) => state.seat ?? seatAt(state, state.turn) ?? 1;

export const turnsLeft = (state, seat) =>
  state.turns.slice(state.played).filter((turn) => seatAt(state, turn) === seat);

export const isOwnTurn = (state) => seatAt(state, state.turn) === advisedSeat(state);

export const pickName = (state, pick) => pick.text ?? state.pool.players[pick.agent].name;

/** The attribute that gives an element a position's colour. */
export const hue = (state, group) => ({
  "data-hue": state.pool.hues.find(([name]) => name === group)?.[1],
});

export const badge = (state, group, text = group) => h("span.badge", hue(state, group), text);

/** A name, with any further positions, the club and any injury mark. */
export const nameLine = (player) => [
  h("bdi.name", player.name),
  player.positions.length > 1 && h("span.club", `+${player.positions.slice(1).join("/")}`),
  Boolean(player.club) && h("span.club", player.club),
  injuryMark(player),
];
