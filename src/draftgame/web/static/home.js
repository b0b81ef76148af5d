// The start screen: files, examples and saved drafts.

import { request } from "./api.js";
import { $, h, onClick, render, sentence, showMessage, showScreen } from "./dom.js";
import { count } from "./format.js";
import { openSetup } from "./setup.js";
import { onFiles } from "./upload.js";

let home;

export async function openHome() {
  document.title = "draftgame";
  try {
    home = await request("home");
  } catch (error) {
    showMessage($("banner"), error.message);
    return;
  }
  render($("examples"), home.examples.map(exampleCard));
  render($("drafts"), home.drafts.map(draftRow));
  render($("folder"), `Drafts are kept in ${home.folder}`);
  $("resume").hidden = !home.drafts.length;
  showScreen("home");
}

function exampleCard({ title, description }, index) {
  return h("button.card", { "data-example": index }, h("strong", title), h("span", description));
}

function draftRow({ address, title, modified, problem, names, about, played, turns }) {
  if (problem) return h("li", h("div", h("strong", title), h("span.failed", sentence(problem))));
  const when = new Date(modified).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const team = (name, side) => [side > 0 && " v ", h("bdi", { "data-side": side }, name)];
  return h(
    "li",
    h(
      "a",
      { href: address },
      h("strong", title),
      h("span.versus", about ?? names.map(team)),
      h("span", played === turns ? "Finished" : `${played} of ${count(turns, "turn")}`),
      h("span", when),
    ),
  );
}

onClick($("examples"), "example", (index) => {
  const { name, title, slots, order } = home.examples[index];
  openSetup(title, { example: name }, { slots, order }, home);
});

onFiles(
  () => home?.mostBytes,
  (title, source) => openSetup(title, source, {}, home),
);
