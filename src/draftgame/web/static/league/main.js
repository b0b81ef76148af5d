// Chooses the league page's screen from the address.

import { $, showMessage } from "../dom.js";
import "../shell.js";
import { closeRoom, openRoom } from "./room.js";
import { openStart } from "./start.js";

function route() {
  const key = location.hash.slice(1);
  closeRoom();
  showMessage($("banner"), null);
  if (/^[0-9a-f]+$/.test(key)) openRoom(key);
  else openStart();
}

addEventListener("hashchange", route);
route();
