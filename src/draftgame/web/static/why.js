// Why the advised pick is best, and what the sign of a value means.

import { h } from "./dom.js";
import { brief, costText, isLoss, playerName, valueText } from "./format.js";

export function why(state) {
  const { turn, reasons, picks } = state;
  if (!turn || !picks.length) return null;
  const sentences = [...reasons.map(withBriefNumbers), runnerUp(state)];
  return h(
    "section.why",
    h("h2", "Why"),
    h("p", sentences.filter(Boolean).join(" ")),
    h("p.hint", signText(state)),
  );
}

const withBriefNumbers = (text) => text.replace(/(?<= )\d+[./]\d+(?= (to|from) )/g, brief);

function runnerUp(state) {
  const { picks, teams, turn, rules, activity } = state;
  const next = picks[1];
  if (!next) return null;
  const name = playerName(state, next);
  // Until every pick is proven, another may yet come second.
  if (!next.cost.proven || activity === "ranking") return `The runner-up may be ${name}.`;
  const title = picks.every((pick) => pick.proven) ? "The runner-up" : "The likely runner-up";
  if (!isLoss(next.cost)) return `${name} is just as good.`;
  const cost = `${teams[turn.side].name} ${costText(next.cost)}`;
  return `${title}, ${name}, costs ${cost}: the score would be ${valueText(next, rules)}.`;
}

function signText({ teams, rules }) {
  const [first, second] = teams.map(({ name }) => name);
  if (rules.breaker) {
    const sign = rules.minimize ? ", with a minus because lower is better" : "";
    return `A value is ${first}'s final total${sign}.`;
  }
  const [more, less] = rules.minimize ? [second, first] : [first, second];
  return `A value is ${more}'s final total less ${less}'s, so minus means that ${second} is ahead.`;
}
