// The alarm banner, which stands on every page.

import { button, html } from "../core/dom.js";
import { wordsOf } from "../core/format.js";
import { plant, state } from "../core/live.js";
import { act } from "../core/orders.js";
import { alarms, timeText } from "../core/signals.js";
import { faceplateFor, openFaceplate } from "./faceplate.js";
import { horn } from "./horn.js";
import { alarmClass, priorityMark } from "./priority.js";

const MOST_SHOWN = 6;

/** @type {(alarm: Alarm) => boolean} */
export const awaitsAcknowledging = (alarm) => ["unacknowledged", "returned"].includes(alarm.state);

export function acknowledgeAll() {
  if (alarms().some(awaitsAcknowledging)) act("acknowledge");
}

/**
 * Leads to the equipment that is in alarm, or else to the list.
 * @param {Alarm} alarm
 */
function showSource(alarm) {
  const [signal] = Object.entries(plant.drawings.looks ?? {})
    .find(([, look]) => look.alarms?.includes(alarm.isTrip ? "trip" : alarm.name)) ?? [];
  if (!signal) location.hash = "alarms";
  else if (!document.querySelector(".dock")) location.hash = "";
  if (signal) openFaceplate(faceplateFor(signal));
}

/** @type {(alarm: Alarm) => HTMLElement} */
function tile(alarm) {
  const made = button(priorityMark(alarm), () => showSource(alarm),
    { class: `tile ${alarmClass(alarm)}`, title: alarm.help, "data-alarm": alarm.name });
  made.append(html("span", {}, `${alarm.isTrip ? "TRIP: " : ""}${wordsOf(alarm.name)}`),
    html("time", {}, timeText(alarm.since)));
  return made;
}

/** @type {(scope: import("../core/scope.js").Scope) => HTMLElement} */
export function banner(scope) {
  const standing = () => alarms().filter((alarm) => alarm.state !== "shelved");
  const tiles = scope.fill(html("div", { class: "tiles", "aria-live": "polite" }), standing, (all) =>
    all.length ? all.slice(0, MOST_SHOWN).map(tile) : [html("span", { class: "calm" }, "No alarms")]);
  const summary = scope.text(html("a", { href: "#alarms" }), () => [
    [standing().filter((alarm) => alarm.active).length, "active"],
    [alarms().filter(awaitsAcknowledging).length, "new"],
    [alarms().length - standing().length, "shelved"],
  ].filter(([count]) => count).map((part) => part.join(" ")).join(" · "));
  const acknowledge = button("Acknowledge", acknowledgeAll, { id: "acknowledge", title: "Key: A" });
  scope.watch(() => (acknowledge.disabled = state.ended || !alarms().some(awaitsAcknowledging)));
  return html("div", { id: "banner" }, tiles, summary, acknowledge, horn(scope));
}
