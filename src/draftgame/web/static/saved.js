// Renaming, deleting and copying a saved file of any kind.

import { request } from "./api.js";
import { ask } from "./ask.js";
import { $, showMessage, toast } from "./dom.js";

const send = (key, body) => request(`saved/${key}`, { body });
const complain = (error) => toast(error.message);
let renaming;

/** `done` gets the file's new address. */
export function rename({ key, title }, done) {
  renaming = { key, done };
  $("new-name").value = title;
  showMessage($("rename-problem"), null);
  $("rename").showModal();
  $("new-name").select();
}

export async function remove({ key, title, path }, done) {
  const isSure = await ask(`Delete ${title}?`, `This removes ${path}, and cannot be undone.`, [
    { value: false, label: "Keep it" },
    { value: true, label: "Delete it" },
  ]);
  if (isSure) await send(key, { action: "delete" }).then(done, complain);
}

export function openCopy({ key }) {
  send(key, { action: "copy" }).then(({ address }) => location.assign(address), complain);
}

$("close-rename").addEventListener("click", () => $("rename").close());
$("rename-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const { address } = await send(renaming.key, { action: "rename", title: $("new-name").value });
    $("rename").close();
    renaming.done(address);
  } catch (error) {
    showMessage($("rename-problem"), error.message);
  }
});
