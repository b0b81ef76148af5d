// Asks the server what a set-up form would make, and shows what stands in the way in #problem.

import { request } from "./api.js";
import { $, h, onClick, render } from "./dom.js";
import { forForm } from "./reading.js";

const PAUSE_MS = 200;

/**
 * A function to call after each edit, which posts `settings()` to `path` and passes the answer to
 * `show`. One request runs at a time, as a large file is slow to read, and only the last is shown.
 */
export function previewer(form, path, settings, show) {
  let timer;
  let isAsking = false;
  let edits = 0;

  async function ask() {
    if (isAsking) return;
    isAsking = true;
    const asked = edits;
    const found = await request(path, { body: settings() }).catch(({ message }) => ({
      problem: message,
    }));
    isAsking = false;
    if (asked !== edits) return ask();
    form.setAttribute("aria-busy", "false");
    return show(found);
  }

  function edited(pause = PAUSE_MS) {
    form.setAttribute("aria-busy", "true");
    edits += 1;
    clearTimeout(timer);
    timer = setTimeout(ask, pause);
  }

  onClick(form, "candidate", (candidate, { target }) => {
    $("overrides").open = true;
    form.elements[target.dataset.option].value = candidate;
    edited(0);
  });
  return edited;
}

export function showProblem(problem, choice) {
  const option = choice && $("reading").closest("form").elements[choice.option];
  $("problem").hidden = !problem;
  render(
    $("problem"),
    problem && h("p", forForm(problem)),
    option &&
      h(
        "div.chips",
        choice.candidates.map((candidate) =>
          h(
            "button",
            { type: "button", "data-candidate": candidate, "data-option": choice.option },
            candidate,
          ),
        ),
      ),
  );
}
