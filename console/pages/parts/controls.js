// The control for a command, made from its declaration, and the row that shows a signal.

import { button, form, html, setAttribute, svg } from "../core/dom.js";
import { capitalised, clamp, numberText, wordsOf } from "../core/format.js";
import { plant, state } from "../core/live.js";
import { act, confirmed, tell } from "../core/orders.js";
import { alarmOn, fieldOf, helpOf, labelOf, lookOf, settingOf, textOf, unitOf } from "../core/signals.js";
import { indicator } from "./indicator.js";
import { alarmClass, priorityMark } from "./priority.js";

/** @typedef {import("../core/scope.js").Scope} Scope */

const INDICATOR_WIDTH = 280;
const MOST_POSITIONS = 4;

/**
 * @param {Field} field
 * @param {string} [value]
 * @returns {Promise<boolean>}
 */
async function give({ name, grave, help }, value) {
  const action = value === undefined ? name : `${name}=${value}`;
  const label = [lookOf(name).label ?? wordsOf(name), value && wordsOf(value)].filter(Boolean).join(": ");
  if (grave && action in state.objections) {
    tell(`Not permitted: ${state.objections[action]}`);
    return false;
  }
  if (grave && !(await confirmed(`${label}?`, `${capitalised(help)}.`, "Confirm"))) return false;
  return act(action);
}

/** @type {(field: Field) => string} */
export function rangeText({ min, max, unit }) {
  if (min !== null && max !== null) return `${numberText(min)} to ${numberText(max)} ${unit}`.trim();
  return min === null ? unit : `from ${numberText(min)} ${unit}`.trim();
}

/** @type {(scope: Scope, field: Field) => HTMLElement} */
function pushButton(scope, field) {
  const { name, grave } = field;
  const made = button(lookOf(name).label ?? wordsOf(name), () => give(field),
    { class: grave && "grave", "data-do": name });
  scope.watch(() => made.classList.toggle("barred", name in state.objections));
  return made;
}

/**
 * The words of a choice, or a few whole numbers, each with the value that it stands for.
 * @type {(field: Field) => [string, number][]}
 */
function positionsOf({ choices, whole, min, max }) {
  if (choices.length || !whole || min === null || max === null || max - min >= MOST_POSITIONS) {
    return choices.map((word, place) => [word, place]);
  }
  return Array.from({ length: max - min + 1 }, (_, i) => [String(min + i), min + i]);
}

/** @type {(scope: Scope, field: Field) => HTMLElement} */
function selector(scope, field) {
  const buttons = positionsOf(field).map(([word, place]) => {
    const action = `${field.name}=${word}`;
    const made = button(wordsOf(word), () => give(field, word), { "data-do": action });
    scope.watch(() => {
      setAttribute(made, "aria-pressed", settingOf(field.name) === place);
      made.classList.toggle("barred", action in state.objections);
    });
    return made;
  });
  return html("div", { class: "selector", role: "group", "aria-label": labelOf(field.name) },
    ...buttons);
}

/**
 * It shows the value that stands, until something is typed into it.
 * @type {(scope: Scope, field: Field) => HTMLElement}
 */
function entry(scope, field) {
  const { name, min, max } = field;
  const { digits, step = 1 } = lookOf(name);
  const input = html("input", {
    type: "number", step: field.whole ? 1 : "any", min: min ?? false, max: max ?? false,
    required: true, "aria-label": labelOf(name), title: rangeText(field), "data-do": name,
  });
  const isEdited = () => input.classList.contains("edited");
  const forget = () => input.classList.remove("edited");
  input.addEventListener("input", () => input.classList.add("edited"));
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", (event) => event.key === "Escape" && forget());
  scope.watch(() => {
    if (isEdited() || document.activeElement === input) return;
    const standing = settingOf(name);
    input.value = Number.isFinite(standing) ? numberText(standing, digits) : "";
  });

  /** @type {(steps: number) => HTMLElement} */
  const nudge = (steps) => button(steps > 0 ? "+" : "−", () => {
    const wanted = Number(input.value) + steps * step;
    input.value = numberText(clamp(wanted, min ?? -Infinity, max ?? Infinity));
    input.classList.add("edited");
  }, { class: "nudge", "aria-label": `${steps > 0 ? "Raise" : "Lower"} ${labelOf(name)}` });
  const submit = async () => (await give(field, String(input.valueAsNumber))) && forget();
  return form(submit, { class: "entry" }, nudge(-1), input, nudge(1), html("button", {}, "Set"));
}

/**
 * Why the command, or one of its choices, would do nothing now.
 * @type {(field: Field) => string[]}
 */
function objectionsTo({ name, choices, bare }) {
  const all = state.objections[name];
  const own = bare ? all?.split("; ") ?? [] : [all ?? []].flat(); // a button's are its missing permits
  return own.concat(choices.flatMap((word) => {
    const why = state.objections[`${name}=${word}`];
    return why ? `${wordsOf(word)}: ${why}` : [];
  }));
}

/** @type {(scope: Scope, name: string, label?: string) => HTMLElement} */
export function commandRow(scope, name, label = labelOf(name)) {
  const field = plant.commands.find((command) => command.name === name);
  if (!field) return html("p", { class: "remark" }, `This plant has no command ${name}.`);
  const reasons = scope.fill(html("ul", { class: "objections" }), () => objectionsTo(field),
    (all) => all.map((why) => html("li", {}, capitalised(why))));
  const attributes = { class: field.bare ? "command bare" : "command", title: capitalised(field.help) };
  if (field.bare) return html("div", attributes, pushButton(scope, field), reasons);
  return html("div", attributes,
    html("span", {}, label, " ", html("span", { class: "unit" }, field.unit)),
    positionsOf(field).length ? selector(scope, field) : entry(scope, field), reasons);
}

/** @type {(scope: Scope, name: string, label?: string, setPoint?: string) => HTMLElement} */
export function signalRow(scope, name, label = labelOf(name), setPoint = undefined) {
  const isWord = Boolean(fieldOf(name)?.choices.length);
  const bar = isWord ? null : indicator(scope, name, INDICATOR_WIDTH, setPoint);
  const mark = scope.fill(html("span"), () => alarmOn(name) ?? null,
    (alarm) => (alarm ? [priorityMark(alarm)] : []));
  const value = scope.text(html("span", { class: "value" }), () =>
    isWord ? wordsOf(textOf(name)) : textOf(name));
  const made = html("div", { title: helpOf(name), "data-signal": name },
    html("span", { class: "label" }, label), mark, value,
    html("span", { class: "unit" }, unitOf(name)),
    bar?.firstChild && svg("svg", { class: "bar", viewBox: `-5 0 ${INDICATOR_WIDTH + 10} 15` }, bar));
  scope.watch(() => setAttribute(made, "class", `signal ${alarmClass(alarmOn(name))}`));
  return made;
}
