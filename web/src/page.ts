// The parts of index.html, and the messages that it shows.

import { html, prose } from "../../vscode-extension/view/dom";
import { isOvertaken, messageOf } from "../../vscode-extension/view/errors";

export function part<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no ${kind.name} #${id}.`);
  return element;
}

export function onClick(id: string, action: () => unknown): void {
  part(id, HTMLButtonElement).addEventListener("click", () => attempt(action));
}

let fading: number | undefined;

/** A failure stays until it is dismissed. Returns a function that takes this message back, and no later one. */
export function notify(text: string, tone: "success" | "failure" = "failure"): () => void {
  const notice = part("notice", HTMLElement);
  notice.className = tone;
  notice.hidden = false;
  const message = html("span", {}, ...prose(text));
  part("notice-text", HTMLElement).replaceChildren(message);
  clearTimeout(fading);
  if (tone === "success") fading = setTimeout(dismiss, 5000);
  return () => {
    if (message.isConnected) dismiss();
  };
}

export function dismiss(): void {
  part("notice", HTMLElement).hidden = true;
}

/** Does something, and tells the visitor if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => {
    if (!isOvertaken(error)) notify(messageOf(error));
  });
}

export function showExplanation(page: Node): void {
  part("explanation-text", HTMLElement).replaceChildren(page);
  part("explanation", HTMLDialogElement).showModal();
}
