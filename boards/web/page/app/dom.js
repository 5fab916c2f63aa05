// Helpers for building the page. Strings become text nodes, so a user's text is never markup.

export const byId = (id) => document.getElementById(id);

/** Makes an element. An attribute that is null or undefined is left out. */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

/** Makes a button that sends a key to the app. */
export const keyButton = (label, key, attributes = {}) =>
  make('button', { type: 'button', 'data-key': key, ...attributes }, label);

/** Makes a button that the page answers itself. */
export function pageButton(label, action, attributes = {}) {
  const button = make('button', { type: 'button', ...attributes }, label);
  button.addEventListener('click', action);
  return button;
}

/** Fills an element, unless it already shows this data. A press on a replaced child is lost. */
export function fill(element, data, makeChildren) {
  const text = JSON.stringify(data);
  if (element.shows !== text) element.replaceChildren(...makeChildren());
  element.shows = text;
}

/** Moves the focus, unless the person has moved it to a button outside the screen's body. */
export function offerFocus(element) {
  if (!document.activeElement?.closest('#bar, #buttons, #keypad')) element?.focus({ preventScroll: true });
}
