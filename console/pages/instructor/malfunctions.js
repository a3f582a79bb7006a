// Setting and clearing malfunctions.

import { button, card, form, html, remark, row } from "../core/dom.js";
import { capitalised, wordsOf } from "../core/format.js";
import { state } from "../core/live.js";
import { act } from "../core/orders.js";
import { timeText } from "../core/signals.js";
import { rangeText } from "../parts/controls.js";

/** @typedef {import("../core/scope.js").Scope} Scope */

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const labelled = (label, control) => html("label", {}, html("span", {}, label), control);

/** @type {(id: string) => HTMLInputElement} */
const seconds = (id) => html("input", { id, type: "number", min: 0, step: "any", placeholder: "none" });

/** @type {(field: Field) => HTMLInputElement | HTMLSelectElement} */
function severityOf({ choices, min, max, whole }) {
  if (choices.length) {
    return html("select", { id: "severity" }, ...choices.filter((word) => word !== "none")
      .map((word) => html("option", { value: word }, wordsOf(word))));
  }
  return html("input", {
    id: "severity", type: "number", required: true, min: min ?? false, max: max ?? false,
    step: whole ? 1 : "any",
  });
}

/**
 * The form for one malfunction, which several agents may have.
 * @type {(name: string, fields: Field[]) => HTMLElement}
 */
function setter(name, fields) {
  const [field] = fields;
  const isNumber = !field.bare && !field.choices.length;
  const agent = html("select", {}, html("option", { value: name }, "Any that it fits"),
    ...fields.map((one) => html("option", { value: one.name }, one.agent)));
  const severity = severityOf(field);
  const manner = { ramp: seconds("ramp"), after: seconds("delay"), for: seconds("lasts") };
  const set = () => act([
    field.bare ? agent.value : `${agent.value}=${severity.value}`,
    ...Object.entries(manner).filter(([, input]) => input.valueAsNumber > 0)
      .map(([word, input]) => `${word}=${input.valueAsNumber}`),
  ].join(" "));
  return form(set, { class: "fields" },
    remark(capitalised(field.help)),
    fields.length > 1 && labelled("Agent", agent),
    !field.bare && labelled(isNumber ? `Severity, ${rangeText(field)}` : "Which", severity),
    isNumber && labelled("Ramp, s", manner.ramp),
    labelled("Delay, s", manner.after), labelled("Clears after, s", manner.for),
    html("button", { id: "set-malfunction", class: "primary" }, "Set malfunction"));
}

/** @type {(malfunction: Malfunction) => HTMLElement} */
function listed({ action, active, ramping, time, when }) {
  const moment = time === null ? `when ${when}` : `${active ? "since" : "at"} ${timeText(time)}`;
  const status = active ? (ramping ? "Ramping" : "Active") : "Planned";
  const clear = button("Clear", () => act(`${action.split("=")[0]}=clear`));
  const made = row(html("div", {}, html("b", {}, action), remark(`${status} ${moment}`)), clear);
  made.className = active ? "active" : "";
  return made;
}

/** @type {(scope: Scope, declared: Field[]) => HTMLElement} */
export function malfunctions(scope, declared) {
  /** @type {(field: Field) => string} */
  const bareName = (field) => field.name.replace(/.*\./, "");
  const chooser = html("select",
    { id: "malfunction", "aria-label": "Malfunction", onchange: () => scope.paint() },
    ...[...new Set(declared.map(bareName))].sort()
      .map((name) => html("option", { value: name }, wordsOf(name))));
  if (!declared.length) return card("Malfunctions", remark("This plant declares none."));
  const list = scope.fill(html("table", { id: "malfunctions" }), () => state.malfunctions ?? [],
    (all) => all.map(listed));
  return card("Malfunctions", html("div", { class: "scroll stack" }, list, chooser,
    scope.fill(html("div"), () => chooser.value, (name) =>
      [setter(name, declared.filter((field) => bareName(field) === name))])));
}
