import { setText } from "./dom.js";

/** A part of the page that lives for a while: what it repaints, and what to undo when it goes. */
export class Scope {
  constructor() {
    /** @type {(() => void)[]} */
    this.painters = [];
    /** @type {(() => void)[]} */
    this.endings = [];
  }

  /**
   * Paints now, and after each new picture.
   * @param {() => void} painter
   */
  watch(painter) {
    this.painters.push(painter);
    painter();
  }

  /**
   * Keeps an element's text up to date.
   * @template {Element} E
   * @param {E} element
   * @param {() => string} read
   * @returns {E}
   */
  text(element, read) {
    this.watch(() => setText(element, read()));
    return element;
  }

  /**
   * Fills an element anew, with a scope of its own, whenever what `read` gives is different.
   * @template {Element} E
   * @template T
   * @param {E} element
   * @param {() => T} read
   * @param {(value: T, inner: Scope) => Node[]} build
   * @returns {E}
   */
  fill(element, read, build) {
    const inner = new Scope();
    /** @type {string | null} */
    let shown = null;
    this.watch(() => {
      const value = read();
      if (JSON.stringify(value) === shown) {
        inner.paint();
        return;
      }
      shown = JSON.stringify(value);
      inner.end();
      element.replaceChildren(...build(value, inner));
    });
    this.onEnd(() => inner.end());
    return element;
  }

  /**
   * @param {Element} element
   * @param {() => void} resized
   */
  onResize(element, resized) {
    const observer = new ResizeObserver(() => requestAnimationFrame(() => {
      if (element.isConnected) resized();
    }));
    observer.observe(element);
    this.onEnd(() => observer.disconnect());
  }

  /** @param {() => void} ending */
  onEnd(ending) {
    this.endings.push(ending);
  }

  paint() {
    for (const painter of this.painters) painter();
  }

  end() {
    this.painters = [];
    for (const ending of this.endings.splice(0)) ending();
  }
}

/** The whole page. */
export const page = new Scope();
