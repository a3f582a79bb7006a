// The debrief, which the server writes from the record once the exercise is over.

import { linkTo } from "../core/api.js";
import { button, card, html } from "../core/dom.js";
import { plant, state } from "../core/live.js";
import { confirmed, order } from "../core/orders.js";

export async function endExercise() {
  const detail = "It is judged as it stands, and the operator may see the debrief. " +
    "You can still go back to an earlier time.";
  if (await confirmed("End the exercise now?", detail, "End it")) order("clock", { mode: "end" });
}

/** @returns {HTMLElement[]} */
function waiting() {
  return [card("Debrief", html("p", {}, "The debrief opens when the exercise is over."),
    plant.instructor && html("div", { class: "line" }, button("End the exercise now", endExercise)))];
}

/** @returns {HTMLElement[]} */
function report() {
  return [
    html("div", { class: "line end" },
      html("a", { class: "button", href: linkTo("debrief"), download: "debrief.html" }, "Save as a file")),
    html("iframe", { src: linkTo("debrief"), title: "Debrief" }),
  ];
}

/** @type {(scope: import("../core/scope.js").Scope) => HTMLElement} */
export const debriefScreen = (scope) =>
  scope.fill(html("div", { class: "debrief" }), () => [state.ended, state.epoch], () =>
    state.ended ? report() : waiting());
