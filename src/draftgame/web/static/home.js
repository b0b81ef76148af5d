// The start screen: files, examples and saved drafts.

import { encoded, request } from "./api.js";
import { $, h, onClick, render, sentence, showMessage, showScreen, toast } from "./dom.js";
import { count } from "./format.js";
import { openSetup } from "./setup.js";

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

function draftRow({ key, title, modified, problem, names, played, turns }) {
  if (problem) return h("li", h("div", h("strong", title), h("span.failed", sentence(problem))));
  const when = new Date(modified).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const team = (name, side) => [side > 0 && " v ", h("bdi", { "data-side": side }, name)];
  return h(
    "li",
    h(
      "a",
      { href: `#${key}` },
      h("strong", title),
      h("span.versus", names.map(team)),
      h("span", played === turns ? "Finished" : `${played} of ${count(turns, "turn")}`),
      h("span", when),
    ),
  );
}

async function useFiles(files) {
  if (!files.length || !home) return;
  if (files.reduce((bytes, file) => bytes + file.size, 0) > home.mostBytes) {
    toast(`The page takes up to ${home.mostBytes / 1e6} MB; for more, run draftgame serve FILE`);
    return;
  }
  try {
    const source = { files: await Promise.all(files.map(encoded)) };
    const others = files.length > 1 ? ` and ${count(files.length - 1, "more file")}` : "";
    openSetup(files[0].name + others, source, {}, home);
  } catch (error) {
    toast(error.message);
  }
}

onClick($("examples"), "example", (index) => {
  const { name, title, slots, order } = home.examples[index];
  openSetup(title, { example: name }, { slots, order }, home);
});

$("files").addEventListener("change", ({ target }) => {
  useFiles([...target.files]);
  target.value = "";
});

addEventListener("paste", ({ clipboardData }) => {
  if ($("home").hidden) return;
  const text = clipboardData.getData("text/plain");
  useFiles(text.includes("\n") ? [new File([text], "pasted.txt")] : [...clipboardData.files]);
});

// Without these, a file dropped beside the target would replace the page.
addEventListener("dragover", (event) => {
  event.preventDefault();
  $("drop").classList.add("over");
});
addEventListener("dragleave", () => $("drop").classList.remove("over"));
addEventListener("drop", (event) => {
  event.preventDefault();
  $("drop").classList.remove("over");
  if ($("board").hidden) useFiles([...event.dataTransfer.files]);
});
