// The dialogs that show a column's working and a clause's source.

import { byId, create, fill, on } from "./dom.js";
import { currentDraft } from "./draft.js";
import { ask, send } from "./server.js";

async function showDialog(id, request) {
  const body = byId(id).querySelector(".dialog-body");
  const waiting = create("p", { className: "notice busy" }, "Working it out…");
  body.replaceChildren(waiting);
  byId(id).showModal();
  const answer = await request().catch((error) => error);
  // The dialog may since have been closed, and opened for something else.
  if (!waiting.isConnected) return;
  if (answer instanceof Error) body.replaceChildren(create("p", { className: "warning" }, answer.message));
  else fill(body, answer.html);
}

on("click", "[data-working]", async ({ dataset: { standard, column, atClause } }) => {
  await showDialog("working", () => ask("/working", { draft: currentDraft(), standard, column }));
  for (const button of byId("working").querySelectorAll("[data-beside]")) byId(button.dataset.beside).append(button);
  const governing = byId(byId("working").querySelector("[data-governing]")?.dataset.governing);
  governing?.classList.add("governing");
  if (atClause !== undefined) governing?.scrollIntoView();
});

on("click", "[data-clause]", (button) => {
  const { standard } = button.closest("[data-standard]").dataset;
  const query = new URLSearchParams({ standard, file: button.dataset.clause });
  showDialog("clause", async () => (await send(`/clause?${query}`)).json());
});

on("click", "[data-close]", (button) => button.closest("dialog").close());
