// How fair the teams are, what was assumed, and what can be done with them as a whole.

import { $, h, onClick, render, sentence, showMessage, toast } from "../dom.js";
import { count, mark } from "../format.js";
import { onChange, state, today } from "./state.js";

const MOST_TEAMS = 200;
const OFFERS = { average: "Even out the averages instead", total: "Even out the totals instead" };

onChange(() => {
  const { squad, view, problem, isBusy } = state;
  const here = squad.players.filter((player) => player.here);
  if (document.activeElement !== $("squad-title")) $("squad-title").value = squad.title;
  render($("team-count"), count(squad.teams, "team"));
  $("fewer").disabled = squad.teams <= 2;
  $("more").disabled = squad.teams >= Math.min(here.length, MOST_TEAMS);
  $("undo").disabled = !state.past.length;
  $("redo").disabled = !state.future.length;
  $("result").setAttribute("aria-busy", isBusy);
  showMessage($("problem"), problem);
  const hasPins = here.some(({ pinned }) => pinned);
  render($("rebalance"), hasPins ? "Rebalance the rest" : "Rebalance");
  $("unpin").hidden = !hasPins;
  for (const id of ["fairness", "how", "other", "rebalance", "next-game"]) $(id).hidden = !view;
  showEarlier();
  if (!view || isBusy) return;
  const { headline, standing, detail } = view.verdict;
  $("fairness").dataset.standing = standing;
  $("with-ratings").parentElement.hidden = standing === "unrated";
  const hasMark = ["proven", "estimated"].includes(standing);
  render($("standing"), h("strong", headline), h("p", hasMark && mark(standing), " ", sentence(detail)));
  render($("notes"), [...view.notes, ...state.notes.map((text) => ({ text }))].map(note));
  const totals = view.teams.map(({ name, total }) => `${name}: ${total ?? "no ratings"}.`);
  render($("spoken"), `${headline}. ${totals.join(" ")}`);
});

function note({ text, offers }) {
  const offer = offers && h("button.link", { "data-balance": offers }, OFFERS[offers]);
  return h("li", sentence(text), " ", offer);
}

function showEarlier() {
  const made = new Date(`${state.squad.day}T12:00`);
  $("earlier").hidden = !state.view || state.squad.day >= today() || Number.isNaN(made.getTime());
  const day = made.toLocaleDateString([], { weekday: "long", day: "numeric", month: "long" });
  const button = h("button.link", { "data-next": true }, "Mix them up for the next game");
  render($("earlier"), `These are the teams of ${day}. `, button);
}

function setTeams(change) {
  state.rebalance((squad) => {
    squad.teams += change;
    for (const player of squad.players) {
      if (player.team > squad.teams) Object.assign(player, { team: null, pinned: false });
    }
  });
}

async function otherTeams(edit) {
  if (!(await state.others(edit))) toast("No other teams were found, so these are the fairest.");
}

function nextGame() {
  otherTeams((squad) => {
    squad.last = state.teams;
    unpin(squad);
  });
}

function unpin({ players }) {
  for (const player of players) player.pinned = false;
}

async function copy() {
  await state.settled();
  if (!state.view) return;
  const text = state.view.text[$("with-ratings").checked ? "rated" : "plain"];
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied. Paste the teams into your chat.");
  } catch {
    $("chat-text").value = text;
    $("by-hand").showModal();
    $("chat-text").select();
  }
}

function download() {
  const file = new Blob([JSON.stringify(state.squad, null, 1)], { type: "application/json" });
  const href = URL.createObjectURL(file);
  h("a", { href, download: `${state.squad.title}.json` }).click();
  URL.revokeObjectURL(href);
}

const CLICKS = {
  fewer: () => setTeams(-1),
  more: () => setTeams(1),
  other: () => otherTeams(),
  rebalance: () => state.rebalance(),
  "next-game": nextGame,
  unpin: () => state.adjust(unpin),
  undo: () => state.undo(),
  redo: () => state.redo(),
  copy,
  download,
};
for (const [id, act] of Object.entries(CLICKS)) $(id).addEventListener("click", act);
onClick($("earlier"), "next", nextGame);
onClick($("notes"), "balance", (balance) => state.rebalance((squad) => (squad.balance = balance)));

$("squad-title").addEventListener("change", ({ target }) => {
  target.value = target.value.trim() || state.squad.title;
  state.adjust((squad) => (squad.title = target.value));
});

$("with-ratings").checked = localStorage.withRatings === "true";
$("with-ratings").addEventListener("change", ({ target }) => {
  localStorage.withRatings = target.checked;
});

addEventListener("keydown", (event) => {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
  const isTyping = event.target.closest("dialog, textarea, input:not([type=checkbox])");
  if (!isUndo || isTyping || !state.squad) return;
  event.preventDefault();
  if (event.shiftKey) state.redo();
  else state.undo();
});
