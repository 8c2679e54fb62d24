// The form: typing changes the draft, and some controls ask the server for a new form.

import { byId, fill, on } from "./dom.js";
import { currentDraft, noteTyped, setDraft } from "./draft.js";
import { notifyRefusal } from "./notices.js";
import { clearResults, markStale, refresh } from "./results.js";
import { ask } from "./server.js";

const form = byId("form");
// A letter other than an exponent's, or a mark for feet or inches, after any "@".
const OWN_UNIT = /(?:^|@)[^@]*(?:[a-df-z'"])[^@]*$/i;

let changes = Promise.resolve();

/**
 * Replaces the form with the one that `request` fetches, and says whether it came. Changes take turns, and the form
 * takes no typing meanwhile, so that what it shows is always what is checked.
 */
export function replaceForm(request, { isAnotherProject = false } = {}) {
  markStale();
  changes = changes.then(async () => {
    const focused = !isAnotherProject && form.contains(document.activeElement) ? document.activeElement.id : null;
    form.inert = true;
    markStale();
    try {
      showForm(await request(), isAnotherProject);
      return true;
    } catch (error) {
      notifyRefusal(error);
      undoSwitches();
      return false;
    } finally {
      form.inert = false;
      if (focused) (byId(focused) ?? byId("add-load:"))?.focus({ preventScroll: true });
      if (currentDraft()) refresh();
    }
  });
  return changes;
}

function showForm({ draft, html, isBuilding }, isAnotherProject) {
  const unfolded = isAnotherProject ? [] : [...form.querySelectorAll("details[open]")].map((fold) => fold.id);
  setDraft(draft);
  fill(form, html);
  for (const id of unfolded) byId(id)?.setAttribute("open", "");
  form.querySelectorAll(".entry input").forEach(showUnit);
  byId("file-name").textContent = draft.file;
  document.body.classList.toggle("of-building", isBuilding);
  if (!isAnotherProject) return;
  clearResults();
  byId("inputs").scrollTop = 0;
}

/** A switch that the server never acted on must not stay thrown. */
function undoSwitches() {
  for (const radio of form.querySelectorAll("[type=radio]")) radio.checked = radio.defaultChecked;
  for (const option of byId("shown-column")?.options ?? []) option.selected = option.defaultSelected;
}

function showUnit(input) {
  input.parentElement.classList.toggle("has-own-unit", OWN_UNIT.test(input.value));
}

function valueOf(control) {
  if (control.type !== "checkbox") return control.value;
  return [...control.closest("fieldset").querySelectorAll(":checked")].map((box) => box.value);
}

async function act(control) {
  const action = { name: control.dataset.action, value: control.value };
  // A text field changes as it is left. The focus must land first, to be found again in the new form.
  if (control.type === "text") await new Promise((resolve) => setTimeout(resolve));
  return replaceForm(() => ask("/form", { draft: currentDraft(), action }));
}

on("input", "#form [name]:not([type=radio])", (control) => {
  noteTyped(control.name, valueOf(control));
  if (control.type === "text") showUnit(control);
  refresh();
});
on("change", "#form [data-action]", act);
on("click", "#form button[data-action]", act);
on("submit", "#form", (_, event) => event.preventDefault());

on("click", "[data-tick]", (button) => {
  const boxes = [...button.closest("[data-ticks]").querySelectorAll("[type=checkbox]")];
  for (const box of boxes) box.checked = button.dataset.tick === "all";
  boxes[0]?.dispatchEvent(new Event("input", { bubbles: true }));
});
