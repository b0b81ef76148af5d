// The example or the files that a set-up form is about, shown under #setup-title.

import { $, h, onClick, render, toast } from "./dom.js";
import { PASTED, titleOf } from "./upload.js";

const chips = h("div.chips", { id: "chosen", role: "group", "aria-label": "Files" });
$("setup-title").after(chips);
let onChange;

/** The `example` or the `files`, as the server takes them. */
export let source;

/** `changed` is called whenever a file is then added or removed. */
export function choose(title, newSource, changed) {
  [source, onChange] = [newSource, changed];
  const { files } = source;
  const chip = ({ name }, index) =>
    h("button", { "data-remove": index, "aria-label": `Remove ${name}` }, name, " ×");
  render($("setup-title"), title);
  render(
    chips,
    files?.length > 1 && files.map(chip),
    files && h("button.preset", { "data-add": true }, "+ Add another file"),
  );
}

/** Adds to the files being set up, and says whether there are any. */
export function addFiles(more) {
  if ($("setup").hidden || !source.files) return false;
  // A file of the same name has most likely been mended since.
  const isOlder = ({ name }) => name !== PASTED && more.some((file) => file.name === name);
  const older = source.files.find(isOlder);
  if (older) toast(`${older.name} has replaced the earlier file of that name`);
  const kept = source.files.filter((file) => !isOlder(file));
  setFiles([...kept, ...more]);
  return true;
}

function setFiles(files) {
  choose(titleOf(files), { files }, onChange);
  onChange();
}

onClick(chips, "add", () => $("files").click());
onClick(chips, "remove", (index) => setFiles(source.files.toSpliced(index, 1)));
