// One draft on the server: follows its changes, and sends it actions in order.

import { OFFLINE, request } from "./api.js";

const RETRY_MS = 700;
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class LiveDraft {
  state = null;
  #closed = new AbortController();
  #queue = Promise.resolve();
  #failures = 0;

  /** Follows /api/`path`. `show` gets each state, and `complain` why none is coming, or null. */
  constructor(path, show, complain) {
    Object.assign(this, { path, show, complain });
    this.#follow();
  }

  close() {
    this.#closed.abort();
  }

  /**
   * Runs `step` once the earlier ones are done, so that fast typing loses nothing and each
   * step sees the state that the last one left. A failure drops the steps that wait behind it,
   * as their picks would go to the wrong turns.
   */
  inTurn(step) {
    const failures = this.#failures;
    const done = this.#queue.then(() => failures === this.#failures && step());
    this.#queue = done.catch(() => (this.#failures += 1));
    return done;
  }

  /** The server refuses the action unless the draft is still at `revision`. */
  async send(action, revision = this.state.revision) {
    const body = { ...action, revision, since: this.state.stamp };
    const answer = await request(this.path, { body });
    if (answer.stamp) this.#accept(answer);
    return answer;
  }

  async #follow() {
    const { signal } = this.#closed;
    while (!signal.aborted) {
      // A browser allows few connections to one server, so a hidden tab holds none.
      if (document.hidden && this.state) {
        await new Promise((shown) =>
          document.addEventListener("visibilitychange", shown, { once: true }),
        );
      }
      try {
        const state = await request(`${this.path}?since=${this.state?.stamp ?? ""}`, {
          signal,
        });
        if (state) this.#accept(state);
        this.complain(null);
      } catch (error) {
        if (signal.aborted) return;
        const isOffline = error.message === OFFLINE;
        this.complain(isOffline ? `${error.message}. Every pick so far is saved` : error.message);
        await pause(RETRY_MS);
      }
    }
  }

  /** Answers can overtake one another; an older one is dropped. */
  #accept(state) {
    const [game, change] = state.stamp.split(".");
    const [knownGame, knownChange] = this.state?.stamp.split(".") ?? [];
    const isOld = game === knownGame ? Number(change) < Number(knownChange) : !state.pool;
    if (isOld || this.#closed.signal.aborted) return;
    const pool = game === knownGame ? this.state.pool : state.pool;
    this.state = { ...state, pool, turn: state.turns[state.played] ?? null };
    this.show(this.state);
  }
}
