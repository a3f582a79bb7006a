// Requests to the server, with the key that came in the page's link.

const key = new URLSearchParams(location.search).get("key") ?? "";

/** The server has answered, and said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * For links, frames and the WebSocket, which can send no header.
 * @type {(route: string, query?: Record<string, string>) => string}
 */
export const linkTo = (route, query = {}) =>
  new URL(`api/${route}?${new URLSearchParams({ ...query, key })}`, location.href).href;

/**
 * @template T
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<T>}
 */
async function request(path, options) {
  const answer = await fetch(path, { ...options, headers: { Authorization: `Bearer ${key}` } });
  const body = await answer.json();
  if (!answer.ok) throw new Refusal(answer.status, body.error);
  return body;
}

/** @type {<T>(route: string, query?: Record<string, string>) => Promise<T>} */
export const get = (route, query = {}) => request(`api/${route}?${new URLSearchParams(query)}`, {});

/** @type {<T>(route: string, order: object) => Promise<T>} */
export const post = (route, order) =>
  request(`api/${route}`, { method: "POST", body: JSON.stringify(order) });

/** @type {(fault: unknown) => string} */
export const explain = (fault) =>
  fault instanceof Refusal ? fault.message : "The server does not answer.";

/**
 * Makes a job that is called at every painting run only once at a time, and not too often. If the
 * server is away it is simply tried again.
 * @type {(gapMs: number, job: () => Promise<void>) => () => void}
 */
export function paced(gapMs, job) {
  let busy = false;
  return () => {
    if (busy) return;
    busy = true;
    job()
      .catch((fault) => {
        if (!(fault instanceof Refusal || fault instanceof TypeError)) throw fault;
      })
      .finally(() => setTimeout(() => (busy = false), gapMs));
  };
}
