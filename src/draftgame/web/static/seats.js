// The fields for each team, which the set-up form and the settings share.

import { h } from "./dom.js";
import { letter } from "./format.js";

export function showSeats(form, teams) {
  const seat = ({ name, usualName, engine }, side) =>
    h(
      "div.seat",
      { "data-side": side },
      h(
        "label.field",
        h("span", `Team ${letter(side)}`),
        h("input", { name: `name_${side}`, value: name, placeholder: usualName, maxlength: 40 }),
      ),
      h(
        "label.check",
        h("input", { name: `engine_${side}`, type: "checkbox", checked: engine }),
        "The engine plays this side",
      ),
    );
  form.querySelector(".seats").replaceChildren(...teams.map(seat));
}

export function readSeats(form) {
  return [...form.querySelectorAll(".seat")].map((seat) => {
    const [name, engine] = seat.querySelectorAll("input");
    return { name: name.value.trim() || name.placeholder, engine: engine.checked };
  });
}
