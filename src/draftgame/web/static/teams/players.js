// The whole squad: who is here, their ratings, and adding, editing and removing players.

import { $, h, onClick, render } from "../dom.js";
import { onChange, state } from "./state.js";

const list = $("players");
let edited;

onChange(() => {
  const { players } = state.squad;
  render($("head-count"), `${players.filter(({ here }) => here).length} of ${players.length}`);
  render(list, players.map(row));
  players.forEach(({ here, rating }, index) => {
    const [tick, box] = list.children[index].querySelectorAll("input");
    tick.checked = here;
    if (box !== document.activeElement && box.validity.valid) box.value = rating ?? "";
  });
});

function row({ name, position, here }) {
  return h(
    "li",
    { "data-agent": name, class: !here && "away" },
    h("label", h("input", { type: "checkbox" }), h("bdi", name)),
    position && h("span.position", position),
    h("input.rating", { "aria-label": `Rating of ${name}`, inputmode: "decimal", placeholder: "–" }),
    h("button.tool", { "data-edit": name, "aria-label": `Edit or remove ${name}` }, "⋯"),
  );
}

/** Whether a box may be used. If there is a `problem`, the browser shows it beside the box. */
function accepts(box, problem) {
  box.setCustomValidity(problem || "");
  return box.reportValidity();
}

/** A comma may be the decimal mark, unless it could as well mark thousands. */
function hasRating(box) {
  const isNumber = /^(-?\d{1,12}(\.\d{1,9}|,\d{1,2})?)?$/.test(box.value.trim());
  return accepts(box, !isNumber && "Write a number such as 7.5 or 1200, or leave it empty.");
}

const ratingIn = (box) => box.value.trim().replace(",", ".") || null;

function hasNewName(box, own) {
  const name = box.value.trim();
  const isTaken = name !== own && state.player(name);
  return accepts(box, name ? isTaken && "That name is taken. Add an initial." : "Write a name.");
}

addEventListener("input", ({ target }) => target.setCustomValidity?.(""));

list.addEventListener("change", ({ target }) => {
  const player = state.player(target.closest("li").dataset.agent);
  if (target.type === "checkbox") state.rebalance(() => (player.here = target.checked));
  else if (hasRating(target)) state.rebalance(() => (player.rating = ratingIn(target)));
});

for (const [id, here] of Object.entries({ "tick-all": true, "tick-none": false })) {
  $(id).addEventListener("click", () =>
    state.rebalance(({ players }) => players.forEach((player) => (player.here = here))),
  );
}

$("add-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const { player, rating } = event.target.elements;
  if (!hasNewName(player) || !hasRating(rating)) return;
  const blank = { position: "", groups: {}, here: true, team: null, pinned: false };
  const added = { name: player.value.trim(), rating: ratingIn(rating), ...blank };
  state.rebalance(({ players }) => players.push(added));
  event.target.reset();
  player.focus();
});

/** The headings, such as an age group, that any player has a value under. */
export const headings = () => [
  ...new Set(state.squad.players.flatMap(({ groups }) => Object.keys(groups))),
];

onClick(list, "edit", (name) => {
  edited = name;
  const field = (label, valueOf, id) => {
    const known = id ? [...new Set(state.squad.players.map(valueOf))].filter(Boolean) : [];
    const options = known.map((value) => h("option", { value }));
    const box = h("input", { value: valueOf(state.player(name)), list: id, maxlength: 80 });
    return h("label.field", label, box, id && h("datalist", { id }, options));
  };
  $("edit-fields").replaceChildren(
    field("Name", (player) => player.name),
    field("Position", (player) => player.position, "positions"),
    ...headings().map((heading, n) => field(heading, ({ groups }) => groups[heading], `group${n}`)),
  );
  $("edit").showModal();
});

/** Gives a player another name in every wish and earlier team, or with null takes them out. */
function rename(squad, name, newName) {
  const renamed = (group) => group.map((each) => (each === name ? newName : each)).filter(Boolean);
  for (const key of ["together", "apart", "last"]) {
    squad[key] = squad[key].map(renamed).filter((group) => group.length > 1);
  }
}

$("edit-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const boxes = [...$("edit-fields").querySelectorAll("input")];
  if (!hasNewName(boxes[0], edited)) return;
  const [name, position, ...values] = boxes.map(({ value }) => value.trim());
  const filled = headings().map((heading, index) => [heading, values[index]]);
  const groups = Object.fromEntries(filled.filter(([, value]) => value));
  const player = state.player(edited);
  const isAlike =
    player.position === position && JSON.stringify(player.groups) === JSON.stringify(groups);
  $("edit").close();
  state[isAlike ? "adjust" : "rebalance"]((squad) => {
    Object.assign(player, { name, position, groups });
    rename(squad, edited, name);
  });
});

$("remove").addEventListener("click", () => {
  $("edit").close();
  state[state.player(edited).here ? "rebalance" : "adjust"]((squad) => {
    squad.players = squad.players.filter(({ name }) => name !== edited);
    rename(squad, edited, null);
  });
});
