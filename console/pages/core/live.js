// The plant as this page knows it, kept up to date over the WebSocket.

import { Refusal, get, linkTo, paced } from "./api.js";
import { page } from "./scope.js";

const SILENCE_MS = 2000; // the server sends four pictures a second even when frozen
const RETRY_MS = 1000;
const PAINT_GAP_MS = 80;
const LOG_KEPT = 10000;

/** @type {Plant} */
export let plant;
/** @type {Picture} */
export let state;
/** @type {Entry[]} */
export let log = [];
let logged = 0;

let paintingIsDue = false;

export function repaint() {
  if (paintingIsDue) return;
  paintingIsDue = true;
  setTimeout(() => {
    paintingIsDue = false;
    page.paint();
  }, PAINT_GAP_MS);
}

const followLog = paced(0, async () => {
  /** @type {{epoch: number, logged: number, entries: Entry[]}} */
  const news = await get("log", { from: String(logged) });
  if (news.epoch !== state.epoch) return;
  log = log.concat(news.entries).slice(-LOG_KEPT);
  logged = news.logged;
  repaint();
});

/**
 * @param {() => void} described called with the first description, and with each that differs
 * @returns {(picture: Picture) => void}
 */
function receiver(described) {
  /** @type {Picture} */
  let latest;
  const describe = paced(0, async () => {
    const picture = latest;
    /** @type {Plant} */
    const description = await get("plant");
    const differs = JSON.stringify(description) !== JSON.stringify(plant);
    if (picture.epoch !== state?.epoch) [log, logged] = [[], 0];
    state = picture;
    if (differs) {
      plant = description;
      described();
    }
    repaint();
  });
  return (picture) => {
    latest = picture;
    if (picture.epoch !== state?.epoch || picture.revision !== state.revision) {
      describe();
      return;
    }
    state = picture;
    if (state.logged !== logged) followLog();
    repaint();
  };
}

/**
 * Connects, and connects again whenever the server is lost.
 * @param {() => void} described
 * @param {(trouble: string | null) => void} report told of each change in the connection
 */
export function connect(described, report) {
  const receive = receiver(described);
  const lost = "No connection to the simulator: these values are old. Trying again…";
  let alarmClock = 0;

  function open() {
    const socket = new WebSocket(linkTo("live").replace(/^http/, "ws"));
    socket.onmessage = (message) => {
      clearTimeout(alarmClock);
      alarmClock = setTimeout(() => {
        report(lost);
        alarmClock = setTimeout(() => socket.close(), 5 * SILENCE_MS);
      }, SILENCE_MS);
      report(null);
      receive(JSON.parse(message.data));
    };
    socket.onclose = () => {
      clearTimeout(alarmClock);
      report(lost);
      setTimeout(retry, RETRY_MS);
    };
  }

  // A WebSocket that fails does not say why, so a request goes first.
  function retry() {
    get("state").then(open, (fault) => {
      const isStale = fault instanceof Refusal && fault.status === 401;
      report(isStale ? "The simulator was started anew. Open the link that it printed." : lost);
      setTimeout(retry, RETRY_MS);
    });
  }

  open();
}
