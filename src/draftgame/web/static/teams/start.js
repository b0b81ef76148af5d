// The start screen, and lists of players wherever they come from.

import { encoded, request } from "../api.js";
import { ask } from "../ask.js";
import { $, h, onClick, render, sentence, showMessage, showScreen, toast } from "../dom.js";
import { count } from "../format.js";
import { onFiles } from "../upload.js";
import { keptSquads, state } from "./state.js";

const PASTED = "pasted.txt";
const { mostBytes } = await request("home").catch(() => ({}));

export async function openStart() {
  document.title = "Fair teams · draftgame";
  const home = await request("home").catch(() => ({ drafts: [] }));
  const saved = home.drafts.filter(({ address }) => address.startsWith("/teams#"));
  const kept = keptSquads()
    .filter(({ id }) => !saved.some(({ key }) => key === id))
    .map(({ id, squad }) => ({
      address: `#${id}`,
      title: squad.title,
      about: count(squad.players.length, "player"),
      status: "In this browser",
    }));
  render($("squads"), [...kept, ...saved].map(squadRow));
  $("resume").hidden = !$("squads").children.length;
  if (state.squad) return;
  showScreen("home");
  $("list").focus();
}

function squadRow({ address, title, about, status, modified, problem }) {
  const when = modified ? new Date(modified).toLocaleDateString([], { dateStyle: "medium" }) : "";
  const facts = problem ? [sentence(problem)] : [about, status, when];
  const cells = facts.map((text) => h("span", { class: problem && "failed" }, text));
  return h("li", h("a", { href: address }, h("strong", title), cells));
}

/** The main start screen passes on a squad that was dropped there. */
export function takeHandedOver() {
  const handed = sessionStorage.forTeams;
  sessionStorage.removeItem("forTeams");
  if (handed) take(JSON.parse(handed).source);
}

/** Starts a squad from a list, or brings the open one up to date. */
async function take(source) {
  const title = source.files?.[0].name === PASTED ? "My squad" : source.title;
  const body = { ...source, title, squad: state.squad };
  const found = await request("squads/read", { body }).catch(({ message }) => ({
    problem: message,
  }));
  const { squad, notes, problem, choice, isSaved } = found;
  if (choice?.candidates.length) {
    const answers = choice.candidates.map((label) => ({ label, value: label }));
    const chosen = await ask("Which one?", sentence(problem), answers);
    if (chosen !== undefined) await take({ ...source, [choice.option]: chosen });
  } else if (problem && (source.scale || problem.includes("is not a number"))) {
    askForScale(source, inPlainWords(problem));
  } else if (problem) {
    complain(inPlainWords(problem));
  } else {
    complain(null);
    $("update").close();
    $("list").value = $("update-list").value = "";
    const plainNotes = notes.map(inPlainWords);
    if (isSaved || !state.squad) return state.start(squad, plainNotes);
    state.notes = plainNotes;
    await state.rebalance((open) => (open.players = squad.players));
  }
}

const inPlainWords = (text) => text.replaceAll(PASTED, "the list").replace("--scale", "your scale");

function askForScale(source, problem) {
  showMessage($("words-problem"), problem);
  $("words-form").onsubmit = (event) => {
    event.preventDefault();
    $("words").close();
    take({ ...source, scale: $("scale").value });
  };
  $("words").showModal();
}

function complain(problem) {
  if (!state.squad) showMessage($("list-problem"), problem);
  else if ($("update").open) showMessage($("update-problem"), problem);
  else if (problem) toast(problem);
}

for (const [form, box] of [
  [$("list-form"), $("list")],
  [$("update-form"), $("update-list")],
]) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    take({ files: [await encoded(new File([box.value], PASTED))] });
  });
}

// A paste into an empty box makes teams at once. One that adds to the box waits for the button.
$("list").addEventListener("paste", (event) => $("list").value && event.stopPropagation());
$("example").addEventListener("click", () => take({ example: "squad", title: "Example squad" }));
$("open-update").addEventListener("click", () => $("update").showModal());
onClick(document.body, "close", (_, { target }) => target.closest("dialog").close());
onFiles(
  () => mostBytes,
  (_, source) => take(source),
);
