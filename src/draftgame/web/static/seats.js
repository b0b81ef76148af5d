// The fields for the two teams, which the set-up form and the settings share.

import { $ } from "./dom.js";
import { SIDES } from "./format.js";

export function addSeats(form) {
  for (const side of SIDES) {
    const seat = $("seat").content.firstElementChild.cloneNode(true);
    const [name, engine] = seat.querySelectorAll("input");
    seat.classList.add(side);
    seat.querySelector("span").textContent = `Team ${side[0].toUpperCase()}`;
    name.name = `${side}_name`;
    name.placeholder = side[0].toUpperCase() + side.slice(1);
    engine.name = `${side}_engine`;
    form.querySelector(".seats").append(seat);
  }
}

export function readSeats({ elements }) {
  const name = (field) => field.value.trim() || field.placeholder;
  return {
    names: { alice: name(elements.alice_name), bob: name(elements.bob_name) },
    engineSides: SIDES.filter((side) => elements[`${side}_engine`].checked),
  };
}

export function writeSeats({ elements }, { names, engineSides }) {
  for (const side of SIDES) {
    elements[`${side}_name`].value = names[side];
    elements[`${side}_engine`].checked = engineSides.includes(side);
  }
}
