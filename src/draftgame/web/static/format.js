// Words for numbers. They arrive as exact text, and never pass through a float.

import { h } from "./dom.js";

const MOST_PADDED_PLACES = 3;

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export const letter = (side) => String.fromCharCode("A".charCodeAt(0) + side);

export const magnitude = (text) => text.replace("-", "");

/** A number with a long tail of decimals cut off, and an ellipsis to say so. */
export function brief(text) {
  return text.replace("-", "−").replace(/(\.0*\d{3})\d{2,}$/, "$1…");
}

/** A number with as many decimals as the pool's cells have, so that a column lines up. */
export function padded(text, { places }) {
  const [whole, decimals = ""] = text.split(".");
  if (!places || places > MOST_PADDED_PLACES || text === "0" || text.includes("/")) return text;
  return `${whole}.${decimals.padEnd(places, "0")}`;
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

export const playerName = (state, step) => state.pool.agents[step.agent].name;

/** Under commit, the slot that a step fills. */
export function placeText(state, step, turn) {
  if (!needsSlot(state, turn)) return null;
  return step.slot === null ? "Bench" : state.pool.slots[step.slot];
}

export function needsSlot({ rules, teams }, turn) {
  return rules.commit && turn.action === "pick" && teams[turn.side].fields;
}

export function rolesText(pool, agent) {
  return pool.agents[agent].roles.map((role) => pool.roles[role].name).join(" · ");
}

export const pointsHeading = (rules) => (rules.minimize ? "Lowest" : "Points");
