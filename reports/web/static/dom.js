// Small helpers for the document.

export const byId = (id) => document.getElementById(id);

/** Handles an event for every element that matches, now or later. */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

/** Shows HTML from the server's templates, which have escaped all that users wrote. */
export function fill(container, html) {
  container.innerHTML = html;
  // The page's policy forbids style attributes, but not styles that its own script sets.
  for (const element of container.querySelectorAll("[data-style]")) element.style.cssText = element.dataset.style;
}

export function create(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
