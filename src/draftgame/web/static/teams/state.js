// The open squad. An edit shows at once; the server then makes the teams and saves the squad.
// Until it has, the browser keeps a copy, so a reload or a folder that is read-only loses nothing.

import { OFFLINE, request } from "../api.js";

const KEPT = "squad:";
const RETRY_MS = 3000;
const MOST_UNDONE = 100;

export const today = () => new Date().toLocaleDateString("sv");

/** The squads that only this browser has, each with the `id` that opens it. */
export const keptSquads = () =>
  Object.keys(localStorage)
    .filter((name) => name.startsWith(KEPT))
    .map((name) => ({ id: name.slice(KEPT.length), ...JSON.parse(localStorage[name]) }));

class OpenSquad extends EventTarget {
  /** The saved format. It is null on the start screen. */
  squad = null;
  /** The teams with their totals, or else the `problem` that prevents them. */
  view = null;
  problem = null;
  /** Why the squad is not in its folder, if it is not. */
  unsaved = null;
  /** What was assumed in reading the latest list. */
  notes = [];
  past = [];
  future = [];
  id = null;
  #revision = "";
  #seen = [];
  #mustBalance = false;
  #edits = 0;
  #sending = null;
  #retry;

  get isBusy() {
    return Boolean(this.#sending);
  }

  get teams() {
    return this.view?.teams.map(({ players }) => players.map(({ name }) => name)) ?? [];
  }

  player(name) {
    return this.squad.players.find((player) => player.name === name);
  }

  settled() {
    return this.#sending;
  }

  /** Opens a squad from the folder, or from this browser if it has later changes. */
  async open(id) {
    await this.close();
    const kept = keptSquads().find((each) => each.id === id);
    const { squad, revision, mustBalance } = kept ?? (await request(`squads/${id}`));
    await this.#begin(id, squad, revision, Boolean(mustBalance));
  }

  async start(squad, notes) {
    await this.close();
    this.notes = notes;
    squad.day ||= today();
    history.pushState(null, "", `#new${Date.now()}`);
    await this.#begin(location.hash.slice(1), squad, "", false);
  }

  async close() {
    await this.#sending;
    clearTimeout(this.#retry);
    Object.assign(this, { squad: null, view: null, problem: null, unsaved: null, id: null });
    Object.assign(this, { notes: [], past: [], future: [] });
    this.#seen = [];
  }

  /** Changes the squad and makes the fairest teams. Those of an earlier day become the last. */
  rebalance(edit = () => {}, seen = []) {
    this.#seen = seen;
    this.#mustBalance = true;
    return this.adjust((squad) => {
      if (squad.day < today() && this.view) squad.last = this.teams;
      edit(squad);
      squad.day = today();
    });
  }

  /** Changes the squad, and moves nobody else. */
  adjust(edit) {
    this.past = [...this.past.slice(-MOST_UNDONE), structuredClone(this.squad)];
    this.future = [];
    edit(this.squad);
    return this.#changed();
  }

  /** Makes teams that have not been shown yet. False means that there were none. */
  async others(edit) {
    await this.#sending;
    const seen = [...this.#seen, this.teams];
    await this.rebalance(edit, seen);
    const inOrder = (teams) => JSON.stringify(teams.map((team) => team.toSorted()).sort());
    const isNew = !seen.map(inOrder).includes(inOrder(this.teams));
    if (!isNew) this.#seen = [];
    return isNew;
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.squad);
    this.squad = from.pop();
    this.#mustBalance = false;
    this.#changed();
  }

  #begin(id, squad, revision, mustBalance) {
    Object.assign(this, { id, squad });
    this.#revision = revision;
    this.#mustBalance = mustBalance;
    return this.#changed();
  }

  #changed() {
    this.#edits += 1;
    this.#keep();
    this.#sending ??= this.#send().finally(() => {
      this.#sending = null;
      this.dispatchEvent(new Event("change"));
    });
    this.dispatchEvent(new Event("change"));
    return this.#sending;
  }

  #keep() {
    const kept = { squad: this.squad, revision: this.#revision, mustBalance: this.#mustBalance };
    localStorage[KEPT + this.id] = JSON.stringify(kept);
  }

  /** One request runs at a time, and an answer that an edit has overtaken is not shown. */
  async #send() {
    clearTimeout(this.#retry);
    let answer, sent;
    while (sent !== this.#edits) {
      sent = this.#edits;
      const place = { key: this.id, revision: this.#revision };
      const body = { squad: this.squad, balance: this.#mustBalance, seen: this.#seen, ...place };
      try {
        answer = await request("squads", { body });
      } catch ({ message }) {
        Object.assign(this, { view: null, problem: message, unsaved: message.split("; ")[0] });
        if (message === OFFLINE) this.#retry = setTimeout(() => this.#changed(), RETRY_MS);
        return;
      }
      if (answer.key) this.#savedAs(answer);
    }
    const { squad, view = null, problem = null, unsaved = null } = answer;
    Object.assign(this, { squad, view, problem, unsaved });
    this.#mustBalance &&= !view;
    if (unsaved) this.#keep();
    else localStorage.removeItem(KEPT + this.id);
  }

  #savedAs({ key, revision }) {
    if (key !== this.id) {
      if (this.#revision) this.dispatchEvent(new Event("copied"));
      if (location.hash === `#${this.id}`) history.replaceState(null, "", `#${key}`);
      localStorage.removeItem(KEPT + this.id);
    }
    this.id = key;
    this.#revision = revision;
    this.#keep();
  }
}

export const state = new OpenSquad();

/** Calls `draw` whenever the open squad or its teams have changed. */
export const onChange = (draw) => state.addEventListener("change", () => state.squad && draw());
