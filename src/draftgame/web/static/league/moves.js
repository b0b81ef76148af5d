// What the user does to the draft. Moves wait their turn, so fast typing loses none.

import { request } from "../api.js";
import { ask } from "../ask.js";
import { toast } from "../dom.js";
import { isOwnTurn, pickLabel, pickName, seatAt, teamName } from "./words.js";

let live;

export function join(draft) {
  live = draft;
}

const attempt = (step) => live.inTurn(step).catch(({ message }) => toast(message));

/** The rows that a text may mean, the likeliest first. */
export const search = (text) => request(`${live.path}/search?text=${encodeURIComponent(text)}`);

/**
 * Records `{agent}` or `{text}`, or what a function finds once the earlier moves are done. With a
 * `change` from `amend`, that is made instead.
 */
export function record(who, change) {
  return attempt(async () => {
    const found = typeof who === "function" ? await who() : who;
    const { state } = live;
    const taken = state.picks.find(({ agent }) => agent !== undefined && agent === found.agent);
    if (taken && change?.action !== "correct") throw new Error(whereTaken(state, taken));
    if (!change && !state.turn) throw new Error("the draft is over; choose a pick to change it");
    if (!change && state.engineToMove) throw new Error("the other teams are still picking");
    return live.send({ action: "pick", ...change, ...found });
  });
}

function whereTaken(state, pick) {
  const when = pick.isKeeper ? "as a keeper" : `at ${pickLabel(state, pick.turn)}`;
  return `${pickName(state, pick)} already went to ${teamName(state, pick.seat)}, ${when}`;
}

export function pickBest() {
  const { state } = live;
  const best = state.advice?.options[0];
  if (!isOwnTurn(state)) toast("it is not your turn; type the name of the player who was taken");
  else if (best) record({ agent: best.agent });
}

/** `action` is "undo" or "redo". */
export const travel = (action) => attempt(() => live.send({ action }));

/** Puts a player on the list "prefer" or "avoid", or takes him off it. */
export function toggleMark(agent, list) {
  return attempt(() =>
    live.send({ action: "mark", agent, mark: live.state[list].includes(agent) ? null : list }),
  );
}

/** Asks what is wrong with a pick. Returns the change, if it still needs a player. */
export async function amend(overall) {
  const { state } = live;
  const label = pickLabel(state, overall);
  const pick = state.picks.find(({ turn }) => turn === overall);
  const action = await ask(
    `${label}: ${pickName(state, pick)}`,
    `Taken by ${teamName(state, seatAt(state, overall))}.`,
    [
      { value: "correct", label: "It was somebody else", note: "Later picks stay" },
      { value: "insert", label: "I missed a pick before it", note: "They move along" },
      { value: "remove", label: "It never happened", note: "They move up" },
      { value: "jump", label: "Go back to this pick", note: "They are undone" },
    ],
  );
  const change = { action, turn: state.turns.indexOf(overall) };
  if (action === "remove" || action === "jump") attempt(() => live.send(change, state.revision));
  else if (action) return { ...change, label };
  return null;
}
