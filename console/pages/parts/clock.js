// The simulated time, and for the instructor the buttons that rule it.

import { button, html, setAttribute } from "../core/dom.js";
import { numberText } from "../core/format.js";
import { plant, state } from "../core/live.js";
import { order } from "../core/orders.js";
import { timeText } from "../core/signals.js";

/** @typedef {import("../core/scope.js").Scope} Scope */

const SPEEDS = [0.5, 1, 2, 5, 10, 20, 60, 200];

/** @type {(scope: Scope) => HTMLElement} */
function speedChooser(scope) {
  const chooser = html("select", { id: "speed", "aria-label": "Speed" });
  chooser.addEventListener("change", () => order("clock", { speed: Number(chooser.value) }));
  return scope.fill(chooser, () => state.speed, (present) => {
    const forFastPlants = plant.every < 1 ? [plant.every * 10, plant.every * 100] : [];
    return [...new Set([...SPEEDS, ...forFastPlants, present].map((x) => Number(numberText(x))))]
      .sort((a, b) => a - b)
      .map((speed) => html("option", { value: speed, selected: speed === present }, `${speed}×`));
  });
}

/** @type {(scope: Scope) => HTMLElement} */
function modeButtons(scope) {
  const modes = [["run", "Run"], ["freeze", "Freeze"], ["step", "Step"]];
  return html("div", { class: "selector" }, ...modes.map(([mode, label]) => {
    const made = button(label, () => order("clock", { mode }), { id: mode });
    scope.watch(() => {
      setAttribute(made, "aria-pressed", state.mode === mode && !state.ended);
      made.disabled = state.ended;
    });
    return made;
  }));
}

function statusText() {
  if (state.ended) return state.failure ? "STOPPED" : "ENDED";
  return state.mode === "run" ? `RUNNING ${numberText(state.speed)}×` : "FROZEN";
}

/** @type {(scope: Scope) => HTMLElement} */
export function clock(scope) {
  const status = scope.text(html("span", { id: "status" }), statusText);
  scope.watch(() => status.classList.toggle("halted", state.mode !== "run"));
  const rules = plant.instructor ? [modeButtons(scope), speedChooser(scope)] : [];
  return html("div", { class: "clock" }, ...rules, status,
    scope.text(html("time", { id: "time" }), () => timeText(state.time)));
}
