// Building the page. Strings only ever become text nodes, so nothing in the data can act as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/** Without the marks that set the direction of writing, which would reverse the text around. @param {string} text */
export const undirected = (text) => text.replace(/[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, "");

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} properties or only the class name
 * @param {...(Child | Child[])} children
 */
export function el(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  return fill(element, ...children);
}

/**
 * @template {HTMLElement} Parent
 * @param {Parent} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat()) if (child) parent.append(typeof child === "string" ? undirected(child) : child);
  return parent;
}

/** @param {string} className @param {() => void} onclick @param {...(Child | Child[])} children */
export const button = (className, onclick, ...children) =>
  el("button", { type: "button", className, onclick }, ...children);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));
