// Picks, undo and redo, with the questions that a pick can raise.

import { ask } from "./ask.js";
import { toast } from "./dom.js";
import { brief, count, needsSlot, playerName, UNLISTED } from "./format.js";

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
    const other = swappable(state, agent);
    if (other !== undefined && other < state.played) return swap(live, state, other);
    const isPlaced = needsSlot(state, state.turn) && agent !== UNLISTED;
    const slot = isPlaced ? await askSlot(state, agent) : null;
    if (slot !== undefined) await record(live, state, { agent, slot });
  });
}

/** Looking back at a turn, the other turn at which this player was taken. */
export function swappable({ record, played }, agent) {
  const turn = record.findIndex((step) => step.agent === agent);
  return record[played] && agent !== UNLISTED && turn >= 0 && turn !== played ? turn : undefined;
}

const swapAnswer = ({ played }, other) => ({
  value: "swap",
  label: `Swap turns ${Math.min(played, other) + 1} and ${Math.max(played, other) + 1}`,
  note: "Keep all the others",
});

async function swap(live, state, turn) {
  const { record, played } = state;
  const text = `${playerName(state, record[turn])} was taken at turn ${turn + 1}.`;
  const action = await ask(inPlaceOf(state, record[turn], record[played]), text, [
    swapAnswer(state, turn),
  ]);
  if (action) await live.send({ action, turn }, state.revision);
}

const inPlaceOf = (state, step, old) =>
  `${playerName(state, step)} in place of ${playerName(state, old)}?`;

/** Records the pick that is on the screen now, and not a later one that nobody has seen. */
export function pickBest(live) {
  const { state } = live;
  return attempt(live, () => state.picks[0] && record(live, state, state.picks[0]));
}

async function record(live, state, { agent, slot }) {
  const action = await askAboutLater(state, { agent, slot });
  if (!action) return;
  const turn = swappable(state, agent);
  const { key } = await live.send({ action, agent, slot, turn }, state.revision);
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
  const other = swappable(state, step.agent);
  return ask(
    inPlaceOf(state, step, old),
    `This turn has ${count(later, "later turn")} after it.`,
    [
      other === undefined
        ? { value: "correct", label: "Correct this turn", note: "Keep the later ones" }
        : swapAnswer(state, other),
      { value: "branch", label: "Try it in a copy", note: "Leave this draft as it is" },
      { value: "pick", label: "Play on from here", note: "Drop the later ones" },
    ],
  );
}
