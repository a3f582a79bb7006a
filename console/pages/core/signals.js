// Signals and commands by name: what the plant declares, with what its drawings add.

import { UNKNOWN, capitalised, clockText, numberText } from "./format.js";
import { plant, state } from "./live.js";

/** @type {WeakMap<Plant, Map<string, Field>>} */
const indexes = new WeakMap();

/** @type {(name: string) => Field | undefined} */
export function fieldOf(name) {
  if (!indexes.has(plant)) {
    indexes.set(plant, new Map([...plant.commands, ...plant.signals].map((f) => [f.name, f])));
  }
  return indexes.get(plant)?.get(name);
}

/** @type {(name: string) => boolean} */
export const isSignal = (name) => name in state.signals;

/** @type {(name: string) => Look} */
export const lookOf = (name) => plant.drawings.looks?.[name] ?? {};

/** @type {(name: string) => string} */
export const labelOf = (name) => lookOf(name).label ?? name;

/** @type {(name: string) => string} */
export const helpOf = (name) => capitalised(fieldOf(name)?.help ?? "");

/** @type {(name: string) => string} */
export const unitOf = (name) => fieldOf(name)?.unit ?? "";

/**
 * The value that a command stands at, or NaN.
 * @type {(name: string) => number}
 */
export const settingOf = (name) => state.settings[name] ?? NaN;

/**
 * The value of a signal, or else of a command of that name, or NaN.
 * @type {(name: string) => number}
 */
export const valueOf = (name) => state.signals[name] ?? settingOf(name);

/** @type {(name: string, value?: number) => string} */
export function textOf(name, value = valueOf(name)) {
  const choices = fieldOf(name)?.choices ?? [];
  return choices.length ? choices[value] ?? UNKNOWN : numberText(value, lookOf(name).digits);
}

/** @type {(name: string) => Span | undefined} */
export function scaleOf(name) {
  const { min = null, max = null } = fieldOf(name) ?? {};
  return lookOf(name).scale ?? (min !== null && max !== null ? [min, max] : undefined);
}

/**
 * The alarms, led by the trip: until that is acknowledged, and as long as the drawings say it lasts.
 * @returns {Alarm[]}
 */
export function alarms() {
  const { first_out: trip } = state;
  const { tripped } = plant.drawings;
  const stands = trip && (trip.state === "unacknowledged" || (tripped && holds(tripped)));
  return stands ? [{ ...trip, isTrip: true }, ...state.alarms] : state.alarms;
}

/**
 * The most urgent alarm that stands on a signal.
 * @type {(name: string) => Alarm | undefined}
 */
export function alarmOn(name) {
  const names = lookOf(name).alarms ?? [];
  return alarms().find((one) => one.active && one.state !== "shelved" &&
    (names.includes(one.name) || (one.isTrip && names.includes("trip"))));
}

/**
 * A condition of a drawing: "NAME", "NAME > 0.5", "NAME == WORD", or "NAME has 4" for a bit.
 * @type {(condition: string) => boolean}
 */
export function holds(condition) {
  const [name, relation = "!=", operand = "0"] = condition.split(/\s+/);
  const value = valueOf(name);
  const place = fieldOf(name)?.choices.indexOf(operand) ?? -1;
  const other = place >= 0 ? place : Number(operand);
  /** @type {Record<string, boolean>} */
  const answers = {
    "==": value === other,
    "!=": value !== other && !Number.isNaN(value),
    "<": value < other,
    ">": value > other,
    has: (value & other) !== 0,
  };
  return answers[relation] ?? false;
}

/**
 * A time on this plant's clock, which may be one of microseconds.
 * @type {(seconds: number) => string}
 */
export const timeText = (seconds) =>
  plant.every < 0.1 ? `${numberText(seconds)} s` : clockText(seconds);
