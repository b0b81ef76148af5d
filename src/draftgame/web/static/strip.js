// The turn strip: who took whom, and who is next.

import { $, h, render } from "./dom.js";
import { costText, isLoss, playerName } from "./format.js";

const TURNS_EACH_WAY = 60;
let centredOn;

export function showStrip(state) {
  const { turns, played, record, revision } = state;
  const first = Math.max(0, played - TURNS_EACH_WAY);
  const shown = turns.slice(first, played + TURNS_EACH_WAY);
  render(
    $("turns"),
    shown.map((turn, offset) => chip(state, turn, first + offset)),
  );
  $("to-first").disabled = $("undo").disabled = played === 0;
  $("to-last").disabled = $("redo").disabled = played === record.length;
  if (centredOn !== revision) {
    centredOn = revision;
    centre();
  }
}

function centre() {
  const strip = $("turns");
  const now = strip.querySelector("[aria-current]") ?? strip.lastElementChild;
  if (now) strip.scrollLeft = now.offsetLeft - (strip.clientWidth - now.offsetWidth) * 0.7;
}

new ResizeObserver(centre).observe($("turns"));

function chip(state, { side, action }, turn) {
  const { played, record, teams } = state;
  const { name } = teams[side];
  const step = record[turn];
  const isNow = turn === played;
  const label = step ? playerName(state, step) : isNow && `${name} to ${action}`;
  return h(
    "button.turn",
    {
      "data-side": side,
      class: [action, turn < played ? "played" : step && "undone"],
      "data-turn": turn,
      "aria-current": isNow && "step",
      disabled: turn > record.length,
      // The arrow keys reach every turn, so Tab need not stop at each.
      tabindex: -1,
      title: `Turn ${turn + 1}: ${name} ${action}s${step ? ` ${label}` : ""}`,
    },
    h(
      "small",
      turn + 1,
      action === "ban" && " ban",
      isLoss(step?.cost) && h("b.loss", `cost ${costText(step.cost)}`),
    ),
    h("span", label || [...name][0]),
  );
}
