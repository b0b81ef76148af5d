// Whose turn it is, how far off the user's is, and the last pick.

import { $, h, render } from "../dom.js";
import { count } from "../format.js";
import { pickLabel, pickName, seatAt, teamName, turnsLeft } from "./words.js";

export function showClock(state) {
  const { turn, seat } = state;
  const isMine = Boolean(turn) && seatAt(state, turn) === seat;
  const [headline, detail] = turn ? onTheClock(state) : ["The draft is over"];
  const last = state.picks.find((pick) => pick.turn === state.turns[state.played - 1]);
  const lastText =
    last &&
    `${teamName(state, last.seat)} took ${pickName(state, last)}${"text" in last ? " (not in your file)" : ""}`;
  $("clock").classList.toggle("mine", isMine);
  render(
    $("now"),
    turn && h("span.number", pickLabel(state, turn)),
    h("strong", headline),
    detail && h("span.wait", detail),
  );
  render($("last"), lastText);
  $("undo").disabled = !state.played;
  $("redo").hidden = !state.undone;
  document.title = `${isMine ? "Your pick · " : ""}${state.title} · draftgame`;
  if (!state.engineToMove) render($("spoken"), last && `${lastText}. `, `${headline}.`);
}

function onTheClock(state) {
  const { turn, seat, turns, played } = state;
  const isMine = seatAt(state, turn) === seat;
  const next = turnsLeft(state, seat)[isMine ? 1 : 0];
  const wait = turns.indexOf(next) - played;
  if (isMine) {
    const then = wait === 1 ? "and the next one too" : next && `then ${pickLabel(state, next)}`;
    return ["Your pick", then ?? "your last"];
  }
  const until = next && (wait === 1 ? "you are next" : `you in ${count(wait, "pick")}`);
  return [`${teamName(state, seatAt(state, turn))} is picking`, until];
}
