// The past of the signals that are on show. Only what is new is fetched.

import { get, paced } from "./api.js";
import { repaint, state } from "./live.js";
import { isSignal } from "./signals.js";

const GAP_MS = 500;
const MOST_ROWS = 100000; // beyond this the server's copy, which is thinned out, is fetched anew

/** The rows of some signals, from the start or for the last so many seconds. */
export class History {
  /**
   * @param {string[]} names
   * @param {number} length
   */
  constructor(names, length = Infinity) {
    this.names = names.filter(isSignal);
    this.length = length;
    /** @type {Row[]} */
    this.rows = [];
    this.epoch = state.epoch;
    this.fetchedAt = -1;
    this.fetch = paced(GAP_MS, () => this.fetchNew());
  }

  async fetchNew() {
    const { epoch, time } = state;
    const last = this.rows[this.rows.length - 1]?.[0] ?? -1;
    const from = Math.max(0, last, time - this.length);
    /** @type {{epoch: number, rows: Row[]}} */
    const news = await get("history", { signals: this.names.join(), from: String(from) });
    if (news.epoch !== epoch || epoch !== this.epoch) return;
    this.rows = this.rows.filter((row) => row[0] >= time - this.length)
      .concat(news.rows.filter((row) => row[0] > last));
    this.fetchedAt = time;
    repaint();
  }

  /**
   * The rows so far, and one for this very moment.
   * @returns {Row[]}
   */
  read() {
    if (this.epoch !== state.epoch || this.rows.length > MOST_ROWS) {
      [this.rows, this.epoch, this.fetchedAt] = [[], state.epoch, -1];
    }
    if (this.fetchedAt !== state.time && this.names.length) this.fetch();
    /** @type {Row} */
    const present = [state.time, ...this.names.map((name) => state.signals[name])];
    return [...this.rows.filter((row) => row[0] < state.time), present];
  }
}
