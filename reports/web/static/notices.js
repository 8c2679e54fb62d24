// Messages under the header: work under way, work done, and refusals.

import { byId, create } from "./dom.js";

/** Shows a message until it is dismissed or another takes its place. `offer` is a label with what it does. */
export function notify(text, { kind = "done", detail, offer } = {}) {
  for (const earlier of byId("notices").querySelectorAll(".notice:not(.busy)")) earlier.remove();
  const notice = create("div", { className: `notice ${kind}` }, create("p", {}, text));
  if (detail) notice.firstChild.append(create("small", {}, detail));
  const button = (label, then) =>
    create("button", { type: "button", onclick: () => (notice.remove(), then?.()) }, label);
  if (offer) notice.append(button(offer.label, offer.accept));
  if (kind !== "busy") notice.append(button("Dismiss"));
  byId("notices").append(notice);
  return notice;
}

export function notifyRefusal(error, offer) {
  notify(error.message, { kind: "refused", detail: error.detail, offer });
}

/** Counts the seconds until `work` is done. */
export async function whileBusy(text, work) {
  const notice = notify(text, { kind: "busy" });
  const clock = notice.appendChild(create("span", { ariaHidden: "true" }));
  const start = performance.now();
  const ticking = setInterval(() => (clock.textContent = `${Math.round((performance.now() - start) / 1000)} s`), 1000);
  try {
    return await work();
  } finally {
    clearInterval(ticking);
    notice.remove();
  }
}
