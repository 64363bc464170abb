// Making and finding elements. Users' text only ever becomes text nodes.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, children = []) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children) element.append(child);
  return element;
}

/**
 * @param {string} className
 * @param {string} text
 */
export const span = (className, text) => make("span", { className }, [text]);

/** @param {string[][]} rows of a term and its value */
export const definitions = (rows) =>
  make(
    "dl",
    {},
    rows.flatMap(([term, value]) => [make("dt", {}, [term]), make("dd", {}, [value])]),
  );

/**
 * @param {string} id of a button
 * @param {() => void} action
 */
export function onClick(id, action) {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener("click", action);
  return button;
}

/**
 * Handles clicks on all buttons in an element, by their values.
 * @param {HTMLElement} holder
 * @param {(value: string) => void} action
 */
export function onPick(holder, action) {
  holder.addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest("button") : null;
    if (button) action(button.value);
  });
}
