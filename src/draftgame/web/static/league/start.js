// The first screen: the user's files, or an example.

import { request } from "../api.js";
import { addFiles } from "../chosen.js";
import { $, h, onClick, render, showMessage, showScreen } from "../dom.js";
import { onFiles } from "../upload.js";
import { openSetup } from "./setup.js";

let choices;

export async function openStart() {
  document.title = "League · draftgame";
  try {
    choices = await request("leagues/choices");
  } catch (error) {
    showMessage($("banner"), error.message);
    return;
  }
  render(
    $("examples"),
    choices.examples.map(({ title, description }, index) =>
      h("button.card", { "data-example": index }, h("strong", title), h("span", description)),
    ),
  );
  showScreen("home");
}

onClick($("examples"), "example", (index) => {
  const { name, title } = choices.examples[index];
  openSetup(title, { example: name }, choices);
});
onFiles(
  () => choices?.mostBytes,
  (title, source) => addFiles(source.files) || openSetup(title, source, choices),
);
