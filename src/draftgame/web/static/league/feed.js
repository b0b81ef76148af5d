// How fresh the picks from Sleeper are.

import { request } from "../api.js";
import { $, h, render } from "../dom.js";

const EVERY_MS = 1000;

/** Keeps the feed's status in view, until the returned function is called. */
export function watchFeed(live) {
  let timer;
  let isWatching = true;

  async function look() {
    const isWanted = live.state?.isFollowing && !document.hidden;
    const status = isWanted && (await request(`${live.path}/feed`).catch(() => null));
    if (!isWatching) return;
    showFeed(status);
    timer = setTimeout(look, live.state ? EVERY_MS : EVERY_MS / 20);
  }

  look();
  return () => {
    isWatching = false;
    clearTimeout(timer);
  };
}

function showFeed(status) {
  $("feed").hidden = !status;
  if (!status) return;
  const { text, isStale } = status;
  $("feed").classList.toggle("stale", isStale);
  render($("feed"), h("span", text));
}
