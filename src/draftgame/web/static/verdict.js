// The headline: the score with best play, how sure it is, and the pick to make.

import { $, h, render, sentence } from "./dom.js";
import {
  boundsText,
  brief,
  certainty,
  count,
  fillsText,
  injuryMark,
  leader,
  magnitude,
  mark,
  placeText,
  playerName,
  rolesText,
  signed,
} from "./format.js";

const CERTAINTIES = { proven: "Proven", thinking: "Thinking", estimated: "Estimated" };
const ACTIVITIES = {
  ranking: "Valuing every pick…",
  pondering: "Thinking ahead…",
  reviewing: "Reviewing earlier turns…",
};

export function showVerdict(state) {
  const { verdict, rules, turn, activity, failure, played, record } = state;
  const isThinking = !verdict || ["solving", "ranking", "choosing"].includes(activity);
  const kind = certainty(verdict, isThinking);
  const side = verdict && (rules.breaker ? 0 : leader(verdict));
  const score = verdict ? signed(verdict.score, rules) : "…";
  const headline = verdict?.fills && !rules.breaker ? fillsText(verdict.fills) : score;
  const aside =
    verdict && !verdict.proven
      ? boundsText(verdict, rules)
      : (ACTIVITIES[activity] ?? (verdict && turn && "Neither side can force more"));
  render(
    $("verdict"),
    h(
      "div.headline",
      h(
        "strong.score",
        { class: [kind, headline.length > 8 && "long"], "data-side": side, title: verdict?.score },
        headline,
      ),
      failure
        ? h("span.status.failed", "Stopped")
        : h("span.status", { class: kind }, mark(kind), turn ? CERTAINTIES[kind] : "Final"),
    ),
    h(
      "p.outlook",
      verdict
        ? outlook(state)
        : failure
          ? "Picks can still be recorded"
          : "Looking for the best pick",
    ),
    h("p.aside.hint", { class: failure && "failed" }, failure ? sentence(failure) : aside),
    turn && (verdict || !failure) && advice(state),
    played < record.length &&
      h(
        "button.past",
        { "data-resume": true },
        `Looking back. Return to turn ${Math.min(record.length + 1, state.turns.length)}`,
      ),
  );
}

function outlook({ verdict, teams, rules, turn }) {
  const amount = (verdict.proven ? "" : "about ") + brief(magnitude(verdict.score));
  const ending = turn ? " with best play" : "";
  if (rules.breaker) {
    const fills = rules.must_fill ? ` in ${count(verdict.fills, "slot")}` : "";
    const total = rules.minimize || !verdict.score.startsWith("-") ? amount : `minus ${amount}`;
    return [h("bdi", teams[0].name), ` totals ${total}${fills}${ending}`];
  }
  const side = leader(verdict);
  if (side === null)
    return turn ? `${verdict.proven ? "Level" : "About level"}${ending}` : "The draft is a tie";
  const margin = verdict.fills ? count(Math.abs(verdict.fills), "filled slot") : amount;
  const score = verdict.fills ? `; the score is ${signed(verdict.score, rules)}` : "";
  const verb = turn ? "leads" : "wins";
  return [h("bdi", teams[side].name), ` ${verb} by ${margin}${ending}${score}`];
}

function advice(state) {
  const { turn, teams, picks, pool, engineToMove } = state;
  const [best] = picks;
  const team = h("bdi", teams[turn.side].name);
  const verb = turn.action === "ban" ? "ban" : "take";
  const place = best && placeText(state, best, turn);
  return h(
    "button.advice",
    {
      "data-side": turn.side,
      "data-agent": best?.agent,
      disabled: !best,
      title: "Record it (Shift+Enter)",
    },
    h("small", engineToMove ? ["The engine is choosing for ", team] : [team, ` should ${verb}`]),
    h("strong", best ? [playerName(state, best), injuryMark(pool.agents[best.agent])] : "…"),
    h("span.roles.hint", place ? `to ${place}` : best && rolesText(pool, best.agent)),
    h("span.go", engineToMove ? "Play now" : turn.action === "ban" ? "Ban" : "Pick"),
  );
}
