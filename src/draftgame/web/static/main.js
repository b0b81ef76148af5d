// Chooses the screen from the address, and keeps the colour theme.

import { closeBoard, openBoard } from "./board.js";
import { $, showMessage } from "./dom.js";
import { openHome } from "./home.js";
import "./shell.js";

function route() {
  const key = location.hash.slice(1);
  closeBoard();
  showMessage($("banner"), null);
  if (/^[0-9a-f]+$/.test(key)) openBoard(key);
  else openHome();
}

document.querySelector(".brand").addEventListener("click", () => location.hash || route());
addEventListener("hashchange", route);
route();
