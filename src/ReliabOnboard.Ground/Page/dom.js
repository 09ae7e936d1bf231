/**
 * @typedef {Record<string, string | number | undefined>} Attributes
 * @typedef {Node | string | false | undefined} Child
 */

/** @type {(element: Element, attributes: Attributes, children: Child[]) => Element} */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) {
      element.setAttribute(name, String(value));
    }
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Strings become text nodes. @type {(tag: string, attributes?: Attributes, ...children: Child[]) => Element} */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {typeof html} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Makes an element's children like the given ones, touching only what differs. Focus, selection and a finger that is already
 * down survive an update, and a screen reader hears only news.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function update(parent, ...children) {
  patch(parent, fill(document.createElement('div'), {}, children));
}

/** @type {(node: Node) => string | null} */
const keyOf = (node) => (node instanceof Element ? node.getAttribute('data-key') : null);

/** @type {(parent: Element, model: Element) => void} */
function patch(parent, model) {
  const wanted = [...model.childNodes];
  const keyed = new Map([...parent.childNodes].map((node) => [keyOf(node), node]));
  const focused = document.activeElement;
  wanted.forEach((node, index) => {
    const here = parent.childNodes[index];
    const old = keyOf(node) === null ? here : keyed.get(keyOf(node));
    if (old?.nodeName !== node.nodeName || keyOf(old) !== keyOf(node)) {
      parent.insertBefore(node, here ?? null);
      return;
    }
    if (old !== here) {
      parent.insertBefore(old, here);
    }
    if (old instanceof Element && node instanceof Element) {
      copyAttributes(old, node);
      patch(old, node);
    } else if (old.nodeValue !== node.nodeValue) {
      old.nodeValue = node.nodeValue;
    }
  });
  [...parent.childNodes].slice(wanted.length).forEach((node) => node.remove());

  // Moving an element takes the focus from it.
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

/** @type {(to: Element, from: Element) => void} */
function copyAttributes(to, from) {
  to.getAttributeNames()
    .filter((name) => !from.hasAttribute(name))
    .forEach((name) => to.removeAttribute(name));
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) !== value) {
      to.setAttribute(name, value);
    }
  }
}
