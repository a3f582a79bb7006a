// Lists of what has happened, the latest first.

import { html, remark, row } from "../core/dom.js";
import { capitalised, wordsOf } from "../core/format.js";
import { log, state } from "../core/live.js";
import { timeText } from "../core/signals.js";

/**
 * What kind of thing it is, and what it says.
 * @type {(entry: Entry) => [string, string]}
 */
export function entryWords({ type, name, text, by }) {
  if (type === "action") return [capitalised(by || "action"), text];
  if (type === "note") return [wordsOf(name), text];
  if (type === "clear") return ["Cleared", wordsOf(name)];
  return [capitalised(type), type === "output" ? `${name}: ${text}` : wordsOf(name)];
}

/** @type {(entries: Entry[]) => HTMLElement} */
export function entryTable(entries) {
  return html("table", { class: "events" }, ...entries.map((entry) => {
    const made = row(timeText(entry.time), ...entryWords(entry));
    made.className = entry.type;
    made.title = entry.text;
    return made;
  }));
}

/** @type {(scope: import("../core/scope.js").Scope, most: number) => HTMLElement} */
export function eventList(scope, most) {
  const version = () => [state.epoch, log.length, log[log.length - 1]];
  return scope.fill(html("div", { class: "scroll", tabindex: 0 }), version, () =>
    [log.length ? entryTable(log.slice(-most).reverse()) : remark("Nothing has happened yet.")]);
}
