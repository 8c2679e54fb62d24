// Saving the project, and fetching reports and results as files.

import { byId, create, on } from "./dom.js";
import { currentDraft } from "./draft.js";
import { notify, notifyRefusal, whileBusy } from "./notices.js";
import { post } from "./server.js";

const SECONDS_TO_KEEP_A_FILE = 60;

async function download(wanted, draft = currentDraft()) {
  const slow = wanted.format === "pdf" ? " This can take a minute; you can go on working." : "";
  try {
    const name = await whileBusy(`Writing the ${wanted.what} as ${wanted.format.toUpperCase()}…${slow}`, async () =>
      save(await post("/download", { draft, ...wanted })),
    );
    if (JSON.stringify(draft) === JSON.stringify(currentDraft())) notify(`Downloaded ${name}.`);
    else notify(`Downloaded ${name}. It is of the inputs as they were when you asked for it.`, { kind: "refused" });
  } catch (error) {
    const accept = () => download({ ...wanted, format: error.instead });
    notifyRefusal(error, error.instead && { label: `Download as ${error.instead.toUpperCase()}`, accept });
  }
}

async function save(response) {
  const name = fileName(response.headers.get("Content-Disposition"));
  const href = URL.createObjectURL(await response.blob());
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SECONDS_TO_KEEP_A_FILE * 1000);
  return name;
}

function fileName(disposition) {
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(disposition);
  return encoded ? decodeURIComponent(encoded[1]) : /filename="?([^";]+)/.exec(disposition)[1];
}

const tickedStandards = () => [...byId("comparison").querySelectorAll(".ticks :checked")].map((box) => box.value);

on("click", "[data-download]", (button) => {
  const { download: what, format } = button.dataset;
  const { standard, column } = button.closest("[data-standard]")?.dataset ?? {};
  const standards = what === "comparison" ? tickedStandards() : [standard].filter(Boolean);
  // The notice of work under way would be hidden behind it.
  button.closest("dialog")?.close();
  download({ what, format, standards, column, nonlinear: byId("nonlinear").checked });
});

on("click", "#compare", () => byId("comparison").showModal());
on("input", "#comparison", (dialog) => {
  for (const button of dialog.querySelectorAll("[data-download]")) button.disabled = tickedStandards().length < 2;
});
