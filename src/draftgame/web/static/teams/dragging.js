// Dragging with a mouse, or with a finger on the grip. The browser's own does not follow a finger.

import { h } from "../dom.js";

const LEAST_PIXELS = 6;
const EDGE_PIXELS = 48;
const SCROLL_PIXELS = 14;

/** Calls `drop(source, target)` when one of the `sources` is let go over one of the `targets`. */
export function onDrag(area, sources, targets, drop) {
  area.addEventListener("pointerdown", (down) => {
    const source = down.target.closest(sources);
    const isScrolling = down.pointerType === "touch" && !down.target.closest(".grip");
    if (source && !down.button && !isScrolling) follow(down, source, targets, drop);
  });
}

function follow(down, source, targets, drop) {
  const ended = new AbortController();
  const on = (type, handle) => addEventListener(type, handle, { signal: ended.signal });
  let ghost, target;

  function end() {
    ended.abort();
    ghost?.remove();
    source.classList.remove("dragged");
    target?.classList.remove("target");
  }

  on("pointermove", ({ clientX: x, clientY: y }) => {
    if (!ghost && Math.hypot(x - down.clientX, y - down.clientY) < LEAST_PIXELS) return;
    ghost ??= document.body.appendChild(h("div.ghost", source.querySelector("bdi").textContent));
    ghost.style.translate = `${x}px ${y}px`;
    source.classList.add("dragged");
    target?.classList.remove("target");
    target = document.elementFromPoint(x, y)?.closest(targets);
    target?.classList.add("target");
    if (y < EDGE_PIXELS) scrollBy(0, -SCROLL_PIXELS);
    if (y > innerHeight - EDGE_PIXELS) scrollBy(0, SCROLL_PIXELS);
  });
  on("pointerup", () => {
    end();
    if (target && target !== source) drop(source, target);
  });
  on("pointercancel", end);
  on("keydown", ({ key }) => key === "Escape" && end());
}
