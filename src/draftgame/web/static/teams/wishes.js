// Who is kept together or apart, and which groups are shared evenly.

import { $, h, onClick, render, toast } from "../dom.js";
import { headings } from "./players.js";
import { onChange, state } from "./state.js";

const KINDS = ["together", "apart"];
const form = $("wish-form");

onChange(() => {
  const { squad } = state;
  render(
    $("wishes"),
    KINDS.map((kind) => squad[kind].map((names, index) => wish(kind, names, index))),
  );
  const names = squad.players.map(({ name }) => name).sort((a, b) => a.localeCompare(b));
  for (const select of form.querySelectorAll("select")) {
    const options = names.map((value) => h("option", { value, "data-agent": value }, value));
    render(select, h("option", { value: "" }, "Choose…"), options);
  }
  render($("spread"), headings().map(spreadChoice));
  for (const box of $("spread").querySelectorAll("input")) {
    box.checked = squad.spread.includes(box.value);
  }
});

function wish(kind, names, index) {
  const text = `${names.join(" and ")} ${kind}`;
  const isIdle = names.filter((name) => state.player(name).here).length < 2;
  const drop = { "data-drop": `${kind} ${index}`, "aria-label": `Drop the wish: ${text}` };
  return h("li", text, isIdle && h("span.hint", "not both here"), h("button.tool", drop, "×"));
}

function spreadChoice(heading) {
  const values = new Set(state.squad.players.map(({ groups }) => groups[heading]).filter(Boolean));
  return h(
    "label.check",
    h("input", { type: "checkbox", value: heading }),
    h("span", `Share “${heading}” evenly `, h("span.hint", [...values].join(", "))),
  );
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const pair = [form.elements.one.value, form.elements.another.value];
  if (pair[0] === pair[1]) return toast("Choose two different players.");
  form.reset();
  return state.rebalance((squad) => {
    // A new wish for two players replaces their old one.
    const isOther = (names) => names.some((name) => !pair.includes(name));
    for (const kind of KINDS) squad[kind] = squad[kind].filter(isOther);
    squad[event.submitter.value].push(pair);
  });
});

onClick($("wishes"), "drop", (which) => {
  const [kind, index] = which.split(" ");
  state.rebalance((squad) => squad[kind].splice(index, 1));
});

$("spread").addEventListener("change", () => {
  const ticked = [...$("spread").querySelectorAll(":checked")].map(({ value }) => value);
  state.rebalance((squad) => (squad.spread = ticked));
});
