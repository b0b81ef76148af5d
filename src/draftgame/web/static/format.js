// Words for numbers. They arrive as exact text, and never pass through a float.

import { h } from "./dom.js";

const PLACES = 2;
const DIGITS_BELOW_ONE = 3;
/** The agent of a turn spent on somebody who is not in the pool. */
export const UNLISTED = -1;

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export const letter = (side) => String.fromCharCode("A".charCodeAt(0) + side);

export const magnitude = (text) => text.replace("-", "");

/** A number rounded for reading, and never to zero. Times and short fractions stay as they are. */
export function brief(text) {
  const decimal = /^(\d+)\.(\d+)$/.exec(magnitude(text));
  const fraction = /^(\d+)\/(\d{3,})$/.exec(magnitude(text));
  let shown = magnitude(text).replace(/(:\d+\.\d{3})\d+$/, "$1…");
  if (fraction) shown = rounded(BigInt(fraction[1]), BigInt(fraction[2]));
  if (decimal && decimal[2].length > PLACES) {
    const short = rounded(BigInt(decimal[1] + decimal[2]), 10n ** BigInt(decimal[2].length));
    if (short.length < shown.length) shown = short;
  }
  return (text.startsWith("-") ? "−" : "") + shown;
}

function rounded(top, bottom) {
  const zeros = top && top < bottom ? String(bottom / top).length - 1 : null;
  const places = zeros === null ? PLACES : zeros + DIGITS_BELOW_ONE;
  const units = (2n * top * 10n ** BigInt(places) + bottom) / (2n * bottom);
  const digits = String(units).padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** A number with as many decimals as the pool's cells show, so that a column lines up. */
export function padded(text, { places }) {
  const [whole, decimals = ""] = text.split(".");
  if (!places || text === "0" || text.includes("/")) return text;
  return `${whole}.${decimals.padEnd(Math.min(places, DIGITS_BELOW_ONE), "0")}`;
}

/** A score. Under breaker it is one team's total, and so has no plus sign. */
export function signed(text, rules) {
  return (rules.breaker || text === "0" || text.startsWith("-") ? "" : "+") + brief(text);
}

/** The side that a value favours, or null. Filled slots come before the score. */
export function leader({ score, fills }) {
  if (fills) return fills > 0 ? 0 : 1;
  if (score === "0") return null;
  return score.startsWith("-") ? 1 : 0;
}

export const isLoss = (cost) => Boolean(cost && (cost.fills || cost.score !== "0"));

export function costText(cost) {
  return (cost.proven ? "" : "≈") + (cost.fills ? count(cost.fills, "slot") : brief(cost.score));
}

export function fillsText(fills) {
  return (fills > 0 ? "+" : "−") + count(Math.abs(fills), "slot");
}

export function valueText(value, rules) {
  const fills = value.fills && !rules.breaker ? `${fillsText(value.fills)}, ` : "";
  return fills + signed(value.score, rules);
}

export function boundsText(value, rules) {
  if (value.lower === null) return "The number of slots filled is not yet proven";
  return `Certain to lie from ${signed(value.lower, rules)} to ${signed(value.upper, rules)}`;
}

/** "proven", "thinking" or "estimated". */
export function certainty(value, isThinking) {
  if (value?.proven) return "proven";
  return isThinking ? "thinking" : "estimated";
}

export const mark = (kind) => h("span.mark", { class: kind, role: "img", "aria-label": kind });

export const playerName = (state, { agent }) =>
  agent === UNLISTED ? "Unlisted player" : state.pool.agents[agent].name;

export const injuryMark = ({ injury, isOut }) =>
  Boolean(injury) &&
  h("span.injury", { class: isOut && "out", title: `Injury: ${injury}` }, injury);

/** Under commit, the slot that a step fills. */
export function placeText(state, step, turn) {
  if (!needsSlot(state, turn) || step.agent === UNLISTED) return null;
  return step.slot === null ? "Bench" : state.pool.slots[step.slot];
}

export function needsSlot({ rules, teams }, turn) {
  return rules.commit && turn.action === "pick" && teams[turn.side].fields;
}

/** A player's positions, or else best roles, and club. */
export function rolesText(pool, agent) {
  const { positions, roles, club } = pool.agents[agent];
  const plays = positions ? [positions.join("/")] : roles.map((role) => pool.roles[role].name);
  return [...plays, club].filter(Boolean).join(" · ");
}

export const pointsHeading = (rules) => (rules.minimize ? "Lowest" : "Points");
