// Messages beside the fields of the form.

import { byId, on } from "./dom.js";

export function showMessages({ faults, needed }) {
  for (const message of byId("form").querySelectorAll(".message")) message.textContent = "";
  for (const field of byId("form").querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const each of [...faults, ...needed].filter((each) => byId(each.field))) {
    const [field, message] = [byId(each.field), byId(`${each.field}:message`)];
    message.textContent = `${message.textContent} ${each.text}`.trim();
    if (faults.includes(each)) field.setAttribute("aria-invalid", "true");
    unfold(field);
  }
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

on("click", "[data-field]", (link) => byId(link.dataset.field).focus());
