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

/**
 * Someone who practises alone has the instructor's log, and must not read the scenario's secrets in
 * it by chance.
 * @returns {Entry[]}
 */
export const operatorsLog = () => log.filter(({ by }) => state.ended || by !== "scenario");

/** @type {(entry: Entry) => HTMLElement} */
function entryRow(entry) {
  const made = row(timeText(entry.time), ...entryWords(entry));
  made.className = entry.type;
  made.title = entry.text;
  return made;
}

/** @type {(scope: import("../core/scope.js").Scope, read: () => Entry[], most: number) => HTMLElement} */
export function eventList(scope, read, most) {
  const version = () => [state.epoch, state.ended, log.length, log[log.length - 1]];
  return scope.fill(html("div", { class: "scroll", tabindex: 0 }), version, () => {
    const rows = read().slice(-most).reverse().map(entryRow);
    return [rows.length ? html("table", { class: "events" }, ...rows) : remark("Nothing has happened yet.")];
  });
}
