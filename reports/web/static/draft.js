// The project: its text, and what has been typed since. It outlives a reload of the tab.

const KEY = "colcheck draft";

let draft = null;

export const currentDraft = () => structuredClone(draft);

export function setDraft(next) {
  draft = next;
  remember();
}

export function noteTyped(name, value) {
  draft.typed[name] = value;
  remember();
}

export function rememberedDraft() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    return null;
  }
}

function remember() {
  try {
    // If the new one does not fit, a reload must not bring back an older one.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage is full or switched off. The page works without it.
  }
}
