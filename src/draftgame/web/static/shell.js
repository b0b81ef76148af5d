// What every page has: icons, the colour theme, and places for messages.

import { $, h, svg } from "./dom.js";

const ICONS = {
  first: "M7 6v12M17 6l-6 6 6 6",
  back: "M15 6l-6 6 6 6",
  forward: "M9 6l6 6-6 6",
  last: "M17 6v12M7 6l6 6-6 6",
  check: "M5 12.5l4.5 4.5L19 7.5",
  search: "M16 16l4 4 M4.5 11a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0 -13 0",
  download: "M12 4v11M7 10l5 5 5-5M5 20h14",
  upload: "M12 15V4M7 9l5-5 5 5M5 20h14",
  copy: "M9 9h11v11H9zM15 5V4H4v11h1",
  rename: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  delete: "M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13",
  settings: "M4 8h9M19 8h1M4 16h1M11 16h9 M13.3 8a2.7 2.7 0 1 0 5.4 0a2.7 2.7 0 1 0 -5.4 0 M5.3 16a2.7 2.7 0 1 0 5.4 0a2.7 2.7 0 1 0 -5.4 0",
  theme: "M19.5 14.5A8 8 0 0 1 9.5 4.5a8 8 0 1 0 10 10z",
  help: "M9.7 9.8a2.4 2.4 0 1 1 3.4 2.2c-.7.4-1.1.8-1.1 1.6M12 16.5v.1 M3.5 12a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0 -17 0",
};

export const icon = (name) => svg("svg.icon", svg("use", { href: `#icon-${name}` }));

const symbol = ([name, d]) =>
  svg("symbol", { id: `icon-${name}`, viewBox: "0 0 24 24" }, svg("path", { d }));

function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const root = document.documentElement;
  const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  // Choosing the system's own theme goes back to following it.
  root.dataset.theme = localStorage.theme = theme === system ? "" : theme;
}

document.documentElement.dataset.theme = localStorage.theme ?? "";
$("theme").addEventListener("click", switchTheme);
document.body.append(
  svg("svg", { hidden: true }, Object.entries(ICONS).map(symbol)),
  h("p.toast", { id: "toast", role: "alert", hidden: true }),
  h("p.unseen", { id: "spoken", "aria-live": "polite" }),
);
