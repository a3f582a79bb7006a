// Building and changing elements. Text only ever becomes text nodes, never markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | undefined | EventListener>} Attributes */

/**
 * A function is a listener: `onclick`. An attribute that is false or undefined is left out.
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {E}
 */
function fit(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function html(tag, attributes = {}, ...children) {
  return fit(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {SVGElementTagNameMap[K]}
 */
export function svg(tag, attributes = {}, ...children) {
  return fit(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @type {(label: Child, press: () => unknown, attributes?: Attributes) => HTMLButtonElement} */
export const button = (label, press, attributes = {}) =>
  html("button", { type: "button", onclick: () => void press(), ...attributes }, label);

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export const card = (title, ...children) =>
  html("section", { class: "card" }, html("h2", {}, title), ...children);

/** @type {(...cells: Child[]) => HTMLTableRowElement} */
export const row = (...cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));

/** @type {(text: string) => HTMLElement} */
export const remark = (text) => html("p", { class: "remark" }, text);

/** @type {(submit: () => unknown, attributes: Attributes, ...children: Child[]) => HTMLElement} */
export function form(submit, attributes, ...children) {
  const made = html("form", attributes, ...children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return made;
}

// These two touch nothing that is right already, so that a steady plant costs no painting.

/** @type {(element: Element, text: string) => void} */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {(element: Element, name: string, value: string | number | boolean) => void} */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/**
 * Makes a shape behave as a button, for the mouse and for the keyboard.
 * @type {(shape: Element, label: string, press: () => void) => void}
 */
export function makePressable(shape, label, press) {
  fit(shape, { tabindex: 0, role: "button", "aria-label": label, onclick: press }, []);
  shape.addEventListener("keydown", (event) => {
    if (event instanceof KeyboardEvent && (event.key === "Enter" || event.key === " ")) {
      event.preventDefault();
      press();
    }
  });
}
