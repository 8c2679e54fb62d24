// Starts another project: from an example, or from files that were chosen or dropped.

import { byId, on } from "./dom.js";
import { currentDraft, rememberedDraft } from "./draft.js";
import { replaceForm } from "./form.js";
import { notify, notifyRefusal, whileBusy } from "./notices.js";
import { ask, send } from "./server.js";

const chooser = byId("files");

export async function start() {
  const draft = rememberedDraft();
  if (draft && (await open(() => ask("/form", { draft })))) return;
  await open(() => ask("/example", { units: "si" }));
}

const open = (request) => replaceForm(request, { isAnotherProject: true });

/** The project before may never have been saved, so it can be had back. */
async function openInPlace(request, done) {
  const draft = currentDraft();
  if (!(await open(request))) return;
  const accept = () => openInPlace(() => ask("/form", { draft }), `Went back to ${draft.file}.`);
  notify(done, { offer: { label: "Undo", accept } });
}

function openFiles(files) {
  if (files.length === 0) return;
  const body = new FormData();
  body.set("draft", JSON.stringify(currentDraft()));
  for (const file of files) body.append("files", file);
  if (files.reduce((sum, file) => sum + file.size, 0) > Number(chooser.dataset.mostBytes)) {
    notifyRefusal(new Error(chooser.dataset.tooLarge));
    return;
  }
  const names = files.map((file) => file.name).join(", ");
  const upload = async () => (await send("/open", { method: "POST", body })).json();
  openInPlace(() => whileBusy(`Reading ${names}…`, upload), `Opened ${names}.`);
}

on("click", "[data-example]", ({ dataset }) => {
  openInPlace(() => ask("/example", { units: dataset.example }), "Started again from the example.");
});
on("click", "#open", () => chooser.click());
on("change", "#files", () => {
  openFiles([...chooser.files]);
  // Otherwise the same file, edited, could not be chosen again.
  chooser.value = "";
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type !== "drop") return;
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    openFiles([...event.dataTransfer.files]);
  });
}
