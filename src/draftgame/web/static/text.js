// The draft as plain text, for a chat or an email.

import { brief, rolesText, UNLISTED } from "./format.js";

export function draftText(state) {
  const { title, teams, record, played, turns, pool } = state;
  const player = (agent) => {
    const { name, positions, club } = pool.agents[agent];
    return positions || club ? `${name} (${rolesText(pool, agent)})` : name;
  };
  const place = (filled, slot) =>
    `${pool.slots[slot]}: ${filled ? `${player(filled.agent)} ${brief(filled.value)}` : "open"}`;
  const team = ({ name, total, lineup, bench }) => [
    `${name}: ${brief(total)}`,
    ...lineup.map(place),
    ...(bench.length ? [`Bench: ${bench.map(player).join(", ")}`] : []),
  ];
  const turn = ({ agent }, index) => {
    const { side, action } = turns[index];
    const verb = action === "ban" ? "banned" : "took";
    const whom = agent === UNLISTED ? "somebody who is not in the pool" : pool.agents[agent].name;
    return `${index + 1}. ${teams[side].name} ${verb} ${whom}`;
  };
  const parts = [
    [title],
    ...teams.filter(({ fields }) => fields).map(team),
    record.slice(0, played).map(turn),
  ];
  return parts.flatMap((lines) => (lines.length ? [lines.join("\n")] : [])).join("\n\n");
}
