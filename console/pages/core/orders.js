// Giving orders, and telling the person what came of them.

import { explain, post } from "./api.js";
import { button, html } from "./dom.js";
import { capitalised } from "./format.js";

const TOAST_MS = 6000;
let toastTimer = 0;

/** @param {string} message */
export function tell(message) {
  const toast = document.getElementById("toast");
  if (!toast) return;
  toast.textContent = capitalised(message);
  toast.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MS);
}

/**
 * Asks before something that cannot be undone. Cancel has the focus.
 * @type {(question: string, detail: string, verb: string) => Promise<boolean>}
 */
export function confirmed(question, detail, verb) {
  const dialog = html("dialog", {}, html("h2", {}, question), html("p", {}, detail));
  dialog.append(html("div", { class: "line end" },
    button("Cancel", () => dialog.close(), { autofocus: true }),
    button(verb, () => dialog.close("yes"), { class: "grave", id: "confirm" })));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue === "yes");
  }));
}

/** @type {(route: string, body: object) => Promise<boolean>} */
export async function order(route, body) {
  try {
    /** @type {{objection?: string | null}} */
    const answer = await post(route, body);
    if (answer.objection) tell(`Not permitted: ${answer.objection}`);
    return true;
  } catch (fault) {
    tell(explain(fault));
    return false;
  }
}

/** @type {(action: string) => Promise<boolean>} */
export const act = (action) => order("action", { do: action });
