// A question with a few answers, chosen by the arrow keys and Enter.

import { $, h, render } from "./dom.js";

const dialog = h(
  "dialog",
  { id: "question", "aria-labelledby": "question-title" },
  h("h2", { id: "question-title" }),
  h("p", { id: "question-text" }),
  h("form.answers", { id: "answers", method: "dialog" }),
);
document.body.append(dialog);

/** The chosen answer's `value`, or undefined if there is none. */
export function ask(title, text, answers) {
  render($("question-title"), title);
  render($("question-text"), text);
  $("answers").replaceChildren(
    ...answers.map(({ label, note, isAdvised }, index) =>
      h(
        "button",
        { value: index, autofocus: isAdvised },
        h("strong", label),
        isAdvised && h("em", "Best"),
        h("span", note),
      ),
    ),
    h("button.cancel", { value: "" }, "Cancel"),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(answers[dialog.returnValue]?.value), {
      once: true,
    });
  });
}

dialog.addEventListener("keydown", (event) => {
  const next = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
  if (next || event.repeat) event.preventDefault();
  if (next) event.target[next]?.focus();
});
