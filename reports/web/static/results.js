// Keeps the results in step with the form. Nothing looks current unless it answers the latest change.

import { restoreTable } from "./building.js";
import { byId, create, fill } from "./dom.js";
import { currentDraft } from "./draft.js";
import { showMessages } from "./messages.js";
import { ask } from "./server.js";

// Milliseconds before a step starts. The slow ones wait for typing to stop, since they would hold up the answer to the
// next key.
const PAUSES = { verdict: 10, strengths: 150, building: 300 };

let latest = 0;

/** Called the moment anything changes. Answers that are on their way will be thrown away. */
export function markStale() {
  latest += 1;
  byId("status").ariaBusy = "true";
  byId("status").replaceChildren(create("span", { className: "badge none" }, "CHECKING…"));
  for (const id of ["faults", "verdict", "standards"]) setStale(id, true);
  allowReports(false);
}

export async function refresh() {
  markStale();
  const [mine, draft] = [latest, currentDraft()];
  const after = async (milliseconds, step) => {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    return mine === latest && step(draft);
  };
  const isShown = (show) => mine === latest && show();

  if (document.body.classList.contains("of-building")) {
    isShown(await after(PAUSES.building, askVerdict));
    return;
  }
  const verdict = await after(PAUSES.verdict, askVerdict);
  // Two questions at once slow each other down in the server, so it finds the limits while the verdict is drawn.
  const limits = mine === latest && askLimits(draft);
  if (isShown(verdict) && isShown(await limits)) isShown(await after(PAUSES.strengths, askStrengths));
}

export function clearResults() {
  for (const id of ["faults", "verdict", "standards"]) byId(id).replaceChildren();
}

// Each step returns a function that shows its answer, and says whether to go on.

async function askVerdict(draft) {
  try {
    const answer = await ask("/verdict", { draft });
    return () => showVerdict(answer);
  } catch (error) {
    return () => showNoResult(error);
  }
}

const askLimits = (draft) => askStandards({ draft, limits_only: true });
const askStrengths = (draft) => askStandards({ draft });

async function askStandards(question) {
  try {
    const { html } = await ask("/standards", question);
    return () => show("standards", html);
  } catch (error) {
    return () => showProblem("standards", `The standards cannot be compared. ${error.message}`);
  }
}

function showVerdict(answer) {
  const isUsable = answer.faults.length === 0;
  fill(byId("status"), answer.status);
  byId("status").ariaBusy = "false";
  showMessages(answer);
  show("faults", isUsable ? "" : answer.html);
  if (isUsable) {
    show("verdict", answer.html);
    restoreTable();
  }
  allowReports(isUsable);
  return isUsable;
}

function showNoResult(error) {
  byId("status").replaceChildren(create("span", { className: "badge none" }, "NO RESULT"));
  byId("status").ariaBusy = "false";
  showProblem("faults", error.message);
  byId("faults").append(create("button", { type: "button", onclick: refresh }, "Try again"));
  return false;
}

function show(id, html) {
  // A keyboard user may be on a standard's name when its strength arrives.
  const focused = byId(id).contains(document.activeElement) && document.activeElement.dataset.standard;
  fill(byId(id), html);
  setStale(id, false);
  if (focused) byId(id).querySelector(`[data-standard="${focused}"]`)?.focus({ preventScroll: true });
  return true;
}

function showProblem(id, text) {
  byId(id).replaceChildren(create("p", { className: "warning" }, text));
  setStale(id, false);
  return false;
}

function setStale(id, isStale) {
  // The style sheet fades what is inert, and hides its verdicts.
  byId(id).inert = isStale;
}

function allowReports(isAllowed) {
  for (const button of document.querySelectorAll("[data-needs-result]")) button.disabled = !isAllowed;
}
