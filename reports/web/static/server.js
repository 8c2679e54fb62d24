// Requests to colcheck. Whatever goes wrong becomes a Refusal with a message for the user.

const NO_ANSWER = "colcheck is not answering. If its window was closed, start it again; what you typed is still here.";

export class Refusal extends Error {
  constructor({ message, detail, instead }) {
    super(message);
    Object.assign(this, { detail, instead });
  }
}

export async function send(path, options) {
  const response = await fetch(path, options).catch(() => null);
  if (response?.ok) return response;
  throw new Refusal((await response?.json().catch(() => null)) ?? { message: NO_ANSWER });
}

export function post(path, body) {
  return send(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

export async function ask(path, body) {
  return (await post(path, body)).json();
}
