// Picks, undo and redo, with the questions that a pick can raise.

import { ask } from "./ask.js";
import { toast } from "./dom.js";
import { brief, count, needsSlot, playerName } from "./format.js";

const attempt = (live, step) => live.inTurn(step).catch((error) => toast(error.message));

export const undo = (live) =>
  attempt(live, () => live.state.played > 0 && live.send({ action: "undo" }));
export const redo = (live) =>
  attempt(live, () => live.state.record[live.state.played] && live.send({ action: "redo" }));

export function jump(live, target) {
  return attempt(live, () => {
    const turn = Math.min(target, live.state.record.length);
    return turn === live.state.played || live.send({ action: "jump", turn });
  });
}

export function pick(live, agent) {
  return attempt(live, async () => {
    const { state } = live;
    if (!state.turn) throw new Error("the draft is over; undo a turn to change it");
    if (state.engineToMove) {
      const { name } = state.teams[state.turn.side];
      throw new Error(`the engine is choosing for ${name}; wait for your turn`);
    }
    const slot = needsSlot(state, state.turn) ? await askSlot(state, agent) : null;
    if (slot !== undefined) await record(live, state, { agent, slot });
  });
}

/** Records the pick that is on the screen now, and not a later one that nobody has seen. */
export function pickBest(live) {
  const { state } = live;
  return attempt(live, () => state.picks[0] && record(live, state, state.picks[0]));
}

async function record(live, state, { agent, slot }) {
  const action = await askAboutLater(state, { agent, slot });
  if (!action) return;
  const { key } = await live.send({ action, agent, slot }, state.revision);
  if (key) location.hash = key;
}

/** The slot's index, null for the bench, or undefined if the user backs out. */
function askSlot(state, agent) {
  const { pool, teams, turn, rules, picks } = state;
  const advised = picks.find((pick) => pick.agent === agent)?.slot;
  const answers = pool.roles.flatMap(({ name, slots }, role) => {
    const empty = slots.filter((slot) => !teams[turn.side].lineup[slot]);
    const cell = pool.agents[agent].cells[role];
    if (!empty.length || !cell) return [];
    const value = empty.includes(advised) ? advised : empty[0];
    return [{ value, label: name, note: brief(cell[0]), rank: cell[1] }];
  });
  answers.sort((a, b) => a.rank - b.rank).push({ value: null, label: "Bench" });
  for (const answer of answers) answer.isAdvised = answer.value === advised;
  const text = `The slot is for good.${rules.must_fill ? " Filling more slots beats any score." : ""}`;
  return ask(`Where does ${playerName(state, { agent })} play?`, text, answers);
}

/** A pick at an earlier turn never drops what someone has typed in without asking. */
function askAboutLater(state, step) {
  const { record, played, turns, teams } = state;
  const old = record[played];
  const later = record.length - played - 1;
  const anyTyped = turns.slice(played + 1, record.length).some(({ side }) => !teams[side].engine);
  if (!anyTyped || (old.agent === step.agent && old.slot === step.slot)) return "pick";
  return ask(
    `${playerName(state, step)} in place of ${playerName(state, old)}?`,
    `This turn has ${count(later, "later turn")} after it.`,
    [
      { value: "correct", label: "Correct this turn", note: "Keep the later ones" },
      { value: "branch", label: "Try it in a copy", note: "Leave this draft as it is" },
      { value: "pick", label: "Play on from here", note: "Drop the later ones" },
    ],
  );
}
