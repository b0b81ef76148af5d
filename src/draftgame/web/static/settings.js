// The dialog for team names, the engine's sides and its thinking time.

import { $, h, render, showMessage } from "./dom.js";
import { count } from "./format.js";
import { readSeats, showSeats } from "./seats.js";

const USUAL_SECONDS = [1, 3, 10, 30, 60, 300];
const form = $("settings-form");
let live;

export function openSettings(draft) {
  live = draft;
  const { seconds, path, teams } = live.state;
  const times = [...new Set([...USUAL_SECONDS, seconds ?? 1])].sort((a, b) => a - b);
  render(
    form.elements.seconds,
    times.map((time) => h("option", { value: time }, count(time, "second"))),
    h("option", { value: "" }, "Until it is proven"),
  );
  form.elements.seconds.value = seconds ?? "";
  showSeats(form, teams);
  render($("path"), `Saved in ${path}`);
  showMessage($("settings-problem"), null);
  $("settings").showModal();
}

$("close-settings").addEventListener("click", () => $("settings").close());
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const time = form.elements.seconds.value;
  const action = { action: "settings", teams: readSeats(form), seconds: time ? +time : null };
  try {
    await live.inTurn(() => live.send(action));
    $("settings").close();
  } catch (error) {
    showMessage($("settings-problem"), error.message);
  }
});
