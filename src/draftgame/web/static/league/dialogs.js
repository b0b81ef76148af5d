// Pasting a site's picks, and the settings.

import { request } from "../api.js";
import { $, h, onClick, render, sentence, showMessage, toast } from "../dom.js";
import { count } from "../format.js";
import { ordinal } from "./words.js";

const MARKETS = new Map([
  [null, "The usual balance"],
  [0, "My projections alone"],
  [0.25, "Mostly my projections"],
  [0.5, "My projections and ADP alike"],
  [0.75, "Mostly ADP"],
  [1, "ADP alone"],
]);
const pasted = $("paste-form").elements.text;
const fields = $("settings-form").elements;
let live;

export function openPaste(draft, text) {
  live = draft;
  pasted.value = text;
  render($("paste-notes"));
  showMessage($("paste-problem"), null);
  $("paste").showModal();
  if (text) $("paste-form").querySelector(".primary").focus();
}

async function addPasted() {
  const { added, warnings } = await request(`${live.path}/paste`, { body: { text: pasted.value } });
  const news = added.length
    ? `Added ${count(added.length, "pick")}, up to ${added.at(-1)}`
    : "No pick was new";
  const notes = warnings.map((text) => h("li.warning", sentence(text)));
  render($("paste-notes"), h("li", sentence(news)), notes);
  if (warnings.length) return;
  $("paste").close();
  toast(news);
}

export function openSettings(draft) {
  live = draft;
  const { teams, seat, market, isMock, isFollowing, pool, path } = live.state;
  const option = (value, text) => h("option", { value }, text);
  render(
    fields.seat,
    option(0, "None: advise whoever is picking"),
    teams.map(({ name }, index) => option(index + 1, `${ordinal(index + 1)}: ${name}`)),
  );
  const shares = [...new Set([...MARKETS.keys(), market])];
  render(
    fields.market,
    shares.map((share) =>
      option(share ?? "", MARKETS.get(share) ?? `${Math.round(100 * share)}% ADP`),
    ),
  );
  $("names").replaceChildren(
    ...teams.map(({ name }, index) =>
      h("label.field", ordinal(index + 1), h("input", { value: name, maxlength: 100 })),
    ),
  );
  [fields.seat.value, fields.market.value] = [seat ?? 0, market ?? ""];
  [fields.mock.checked, fields.follow.checked] = [isMock, isFollowing];
  $("market-field").hidden = !pool.hasAdp;
  $("mock-field").hidden = isFollowing;
  $("follow-field").hidden = !isFollowing;
  render($("path"), `Saved in ${path}`);
  showMessage($("settings-problem"), null);
  $("settings").showModal();
}

async function saveSettings() {
  await live.send({
    action: "settings",
    seat: Number(fields.seat.value),
    market: fields.market.value ? Number(fields.market.value) : null,
    mock: fields.mock.checked,
    follow: fields.follow.checked,
    names: [...$("names").querySelectorAll("input")].map(({ value }) => value),
  });
  $("settings").close();
}

for (const [name, submit] of Object.entries({ paste: addPasted, settings: saveSettings })) {
  onClick($(name), "close", () => $(name).close());
  $(`${name}-form`).addEventListener("submit", (event) => {
    event.preventDefault();
    showMessage($(`${name}-problem`), null);
    live.inTurn(submit).catch(({ message }) => showMessage($(`${name}-problem`), message));
  });
}
