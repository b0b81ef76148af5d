// Chooses the screen from the address, and keeps the colour theme.

import { closeBoard, openBoard } from "./board.js";
import { $, showMessage } from "./dom.js";
import { openHome } from "./home.js";

function route() {
  const key = location.hash.slice(1);
  closeBoard();
  showMessage($("banner"), null);
  if (/^[0-9a-f]+$/.test(key)) openBoard(key);
  else openHome();
}

function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const root = document.documentElement;
  const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  // Choosing the system's own theme goes back to following it.
  root.dataset.theme = localStorage.theme = theme === system ? "" : theme;
}

document.documentElement.dataset.theme = localStorage.theme ?? "";
$("theme").addEventListener("click", switchTheme);
document.querySelector(".brand").addEventListener("click", () => location.hash || route());
addEventListener("hashchange", route);
route();
