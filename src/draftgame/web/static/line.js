// The expected line, and the mistakes so far.

import { $, h, render } from "./dom.js";
import { costText, isLoss, placeText, playerName, rolesText } from "./format.js";
import { why } from "./why.js";

const MOST_TURNS = 60;

export function showLine(state) {
  const { line, record, turn, turns, played } = state;
  const mistakes = record.flatMap((step, index) =>
    isLoss(step.cost) ? [mistake(state, step, index)] : [],
  );
  const more = turns.length - played - Math.min(line.length, MOST_TURNS);
  const isReviewed = record.every((step) => step.cost?.proven);
  render(
    $("line"),
    why(state),
    turn &&
      h(
        "section",
        h("h2", "Expected line"),
        h(
          "ol",
          line.slice(0, MOST_TURNS).map((step, offset) => expected(state, step, played + offset)),
        ),
        line.length > 0 && more > 0 && h("p.hint", `and ${more} more`),
      ),
    (mistakes.length > 0 || !turn) &&
      h(
        "section.review",
        h("h2", "Mistakes"),
        mistakes.length
          ? mistakes
          : h("p.hint", isReviewed ? "None: every pick was proven best." : "None found."),
      ),
  );
}

function expected(state, step, index) {
  const turn = state.turns[index];
  const note =
    turn.action === "ban"
      ? "ban"
      : (placeText(state, step, turn) ?? rolesText(state.pool, step.agent));
  return h(
    "li",
    { class: turn.action, "data-side": turn.side },
    h("span.number", { title: state.teams[turn.side].name }, index + 1),
    h("bdi", playerName(state, step)),
    h("small", note),
  );
}

function mistake(state, step, index) {
  const turn = state.turns[index];
  const place = step.better && placeText(state, step.better, turn);
  return h(
    "button",
    { "data-side": turn.side, "data-turn": index },
    h("span.number", { title: state.teams[turn.side].name }, index + 1),
    h("bdi", playerName(state, step)),
    h("b.loss", `cost ${costText(step.cost)}`),
    step.better &&
      h("small", "Better: ", h("bdi", playerName(state, step.better)), place && ` to ${place}`),
  );
}
