// Files that are chosen in #files, dropped on the page, or pasted while #drop is in view.

import { encoded } from "./api.js";
import { $, toast } from "./dom.js";
import { count } from "./format.js";

export const PASTED = "pasted.txt";

export const titleOf = ([first, ...others]) =>
  first.name + (others.length ? ` and ${count(others.length, "more file")}` : "");

/** `use` gets a title and the files as the server takes them, once `mostBytes()` is known. */
export function onFiles(mostBytes, use) {
  async function take(files) {
    const most = mostBytes();
    if (!files.length || !most) return;
    if (files.reduce((bytes, file) => bytes + file.size, 0) > most) {
      toast(`The page takes up to ${most / 1e6} MB; for more, run draftgame serve FILE`);
      return;
    }
    try {
      const source = { files: await Promise.all(files.map(encoded)) };
      use(titleOf(files), source);
    } catch (error) {
      toast(error.message);
    }
  }

  $("files").addEventListener("change", ({ target }) => {
    take([...target.files]);
    target.value = "";
  });

  addEventListener("paste", ({ clipboardData }) => {
    if (!$("drop").checkVisibility()) return;
    const text = clipboardData.getData("text/plain");
    take(text.includes("\n") ? [new File([text], PASTED)] : [...clipboardData.files]);
  });

  // Without these, a file dropped beside the target would replace the page.
  addEventListener("dragover", (event) => {
    event.preventDefault();
    $("drop").classList.add("over");
  });
  addEventListener("dragleave", () => $("drop").classList.remove("over"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    $("drop").classList.remove("over");
    if (document.body.dataset.screen !== "board") take([...event.dataTransfer.files]);
  });
}
