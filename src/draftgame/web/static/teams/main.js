// Chooses the screen from the address.

import "../shell.js";
import { $, showMessage, showScreen, toast } from "../dom.js";
import "./cards.js";
import "./fairness.js";
import "./players.js";
import { openStart, takeHandedOver } from "./start.js";
import { onChange, state } from "./state.js";
import "./wishes.js";

async function route() {
  const id = location.hash.slice(1);
  showMessage($("banner"), null);
  try {
    if (/^\w+$/.test(id)) return await state.open(id);
  } catch (error) {
    showMessage($("banner"), error.message.replace("such draft", "such squad"));
  }
  await state.close();
  $("saved").hidden = true;
  return openStart();
}

onChange(() => {
  const { squad, unsaved, isBusy } = state;
  showScreen("squad");
  document.title = `${squad.title} · Fair teams`;
  $("saved").hidden = isBusy || Boolean(unsaved);
  const kept = "This browser is keeping the squad, and the arrow above downloads it.";
  showMessage($("banner"), unsaved && `Not saved in your folder: ${unsaved}. ${kept}`);
});

state.addEventListener("copied", () =>
  toast("This squad's file was changed elsewhere or cannot be written, so yours is now a copy."),
);

addEventListener("hashchange", route);
route().then(takeHandedOver);
