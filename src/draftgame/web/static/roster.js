// Which players the pool lists, and in what order.

import { UNLISTED } from "./format.js";
import { mismatch, searchable } from "./matching.js";

const collator = new Intl.Collator(undefined, { numeric: true });
const searchables = new WeakMap();

/** A player's cell in a role, or with no role in its own best one, as `[text, rank]`. */
export function cellOf(pool, agent, role) {
  const { cells, roles } = pool.agents[agent];
  return cells[role ?? roles[0]] ?? null;
}

/** For each player who is no longer free, the reason. */
export function fates({ excluded, record, played, turns, teams }) {
  const gone = new Map(excluded.map((agent) => [agent, "Left out"]));
  for (const { name, keepers } of teams)
    keepers.forEach((agent) => gone.set(agent, `Kept by ${name}`));
  record.slice(0, played).forEach(({ agent }, index) => {
    const { side, action } = turns[index];
    gone.set(agent, `${action === "ban" ? "Banned" : "Taken"} by ${teams[side].name}`);
  });
  gone.delete(UNLISTED);
  return gone;
}

/**
 * The players to list. A search also finds those who are gone, and its order never depends on the
 * values, so that what Enter takes cannot change under the user's fingers.
 */
export function listed(state, { query, role, sort, isReversed, found }) {
  if (found) return found.agents;
  const { pool, picks } = state;
  const gone = fates(state);
  const everyone = pool.agents.map((_, agent) => agent);
  const points = everyone.map(
    (agent) => cellOf(pool, agent, query ? null : role)?.[1] ?? Number.MAX_VALUE,
  );
  const byPoints = (a, b) => points[a] - points[b];
  if (query) {
    if (!searchables.has(pool))
      searchables.set(
        pool,
        pool.agents.map(({ name }) => searchable(name)),
      );
    const typed = searchable(query);
    const misses = searchables.get(pool).map((name) => mismatch(name, typed));
    return everyone
      .filter((agent) => misses[agent] < Infinity)
      .sort((a, b) => misses[a] - misses[b] || gone.has(a) - gone.has(b) || byPoints(a, b));
  }
  const places = new Map(picks.map(({ agent }, place) => [agent, place]));
  const place = (agent) => places.get(agent) ?? picks.length;
  const byValue = (a, b) => place(a) - place(b) || byPoints(a, b);
  const byName = (a, b) => collator.compare(pool.agents[a].name, pool.agents[b].name);
  const free = everyone.filter(
    (agent) => !gone.has(agent) && (role === null || cellOf(pool, agent, role)),
  );
  free.sort({ name: byName, points: byPoints, value: byValue, cost: byValue }[sort]);
  return isReversed ? free.reverse() : free;
}
