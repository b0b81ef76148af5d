// The start screen: files, examples and saved drafts.

import { request } from "./api.js";
import { addFiles } from "./chosen.js";
import { $, h, onClick, render, sentence, showMessage, showScreen } from "./dom.js";
import { count } from "./format.js";
import { openCopy, remove, rename } from "./saved.js";
import { openSetup } from "./setup.js";
import { icon } from "./shell.js";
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
  render($("folder"), `Kept in ${home.folder}`);
  const elsewhere = `Nothing can be saved in ${home.unwritable}, so new drafts go in ${home.folder}.`;
  render($("folder-notes"), home.unwritable && h("li.warning", elsewhere));
  $("resume").hidden = !home.drafts.length;
  showScreen("home");
}

function exampleCard({ title, description }, index) {
  return h("button.card", { "data-example": index }, h("strong", title), h("span", description));
}

function draftRow(draft, index) {
  const tool = (name, verb) =>
    h(
      "button.tool",
      { [`data-${name}`]: index, "aria-label": `${verb} ${draft.title}`, title: `${verb} ${draft.title}` },
      icon(name),
    );
  const tools = draft.isReadOnly
    ? tool("copy", "Open a copy of")
    : [tool("rename", "Rename"), tool("delete", "Delete")];
  return h("li", draftLink(draft), tools);
}

function draftLink({ address, title, modified, problem, names, about, status, played, turns }) {
  if (problem) return h("div", h("strong", title), h("span.failed", sentence(problem)));
  const when = new Date(modified).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const team = (name, side) => [side > 0 && " v ", h("bdi", { "data-side": side }, name)];
  return h(
    "a",
    { href: address },
    h("strong", title),
    h("span.versus", about ?? names.map(team)),
    h("span", status ?? (played >= turns ? "Finished" : `${played} of ${count(turns, "turn")}`)),
    h("span", when),
  );
}

onClick($("drafts"), "rename", (index) => rename(home.drafts[index], openHome));
onClick($("drafts"), "delete", (index) => remove(home.drafts[index], openHome));
onClick($("drafts"), "copy", (index) => openCopy(home.drafts[index]));
$("duel").addEventListener("click", () => $("files").click());

onClick($("examples"), "example", (index) => {
  const { name, title, slots, order } = home.examples[index];
  openSetup(title, { example: name }, { slots, order }, home);
});

onFiles(
  () => home?.mostBytes,
  (title, source) => addFiles(source.files) || openSetup(title, source, {}, home),
);
