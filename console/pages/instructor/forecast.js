// What will happen if nobody acts.

import { explain, get } from "../core/api.js";
import { button, html, remark } from "../core/dom.js";
import { plant, state } from "../core/live.js";
import { tell } from "../core/orders.js";
import { timeText } from "../core/signals.js";
import { charts } from "../parts/charts.js";
import { entryWords } from "../parts/events.js";

/** @typedef {import("../core/scope.js").Scope} Scope */

const MOST_SIGNALS = 4;

/** @type {(forecast: Forecast) => string} */
function summary({ from, until, entries, failure }) {
  const [alarm, trip] = ["alarm", "trip"].map((type) => entries.find((entry) => entry.type === type));
  /** @type {(entry: Entry) => string} */
  const words = (entry) => `${entryWords(entry)[1].toLowerCase()} at ${timeText(entry.time)}`;
  const news = [alarm && `the first alarm is ${words(alarm)}`, trip && `it trips on ${words(trip)}`, failure];
  return `If nobody acts and nothing new fails after ${timeText(from)}, ` +
    `${news.filter(Boolean).join(", and ") || `no new alarm comes by ${timeText(until)}`}.`;
}

/** @type {(scope: Scope, forecast: Forecast) => HTMLElement[]} */
function show(scope, forecast) {
  /** @type {Span | null} */
  let zoomed = null;
  return [
    html("p", { id: "outlook" }, summary(forecast)),
    charts(scope, {
      names: forecast.signals, rows: () => forecast.rows, marks: () => forecast.entries,
      span: () => zoomed ?? [forecast.from, forecast.until], zoom: (span) => (zoomed = span),
    }),
  ];
}

/** @type {(scope: Scope) => HTMLElement} */
export function forecastCard(scope) {
  /** @type {Forecast | undefined} */
  let made;
  let serial = 0;
  const ask = button("Look ahead", async () => {
    ask.disabled = true;
    try {
      made = await get("forecast", { signals: plant.chart.slice(0, MOST_SIGNALS).join() });
      serial += 1;
    } catch (fault) {
      tell(explain(fault));
    }
    ask.disabled = false;
    scope.paint();
  }, { id: "forecast", class: "primary" });
  const current = () => (made?.epoch === state.epoch ? serial : 0);
  const result = scope.fill(html("div", { class: "holder" }), current, (shown, inner) =>
    made && shown ? show(inner, made) : [remark(
      "A second simulation plays this run again and goes on, with nobody acting and no new failure. " +
      "The exercise is not disturbed.")]);
  return html("section", { class: "card" },
    html("h2", {}, html("span", { class: "grow" }, "Forecast"), ask), result);
}
