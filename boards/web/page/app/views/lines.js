// Rows of text, as in a report, and the model's code.
import { fill, make, offerFocus, pageButton } from '../dom.js';
import { BAND, ROLES, ACCENT } from '../colours.js';

/** Makes an element for each row. Neighbouring rows that send the same key are one button. */
export function rowsOf(lines) {
  const rows = [];
  for (const line of lines) {
    const [text, colour, background, key] = line ?? [''];
    if (key && rows.at(-1)?.dataset.key === key) {
      rows.at(-1).append(`\n${text}`);
    } else if (key) {
      rows.push(make('button', { type: 'button', 'data-key': key, 'aria-current': background === ACCENT || null }, text));
    } else {
      rows.push(make(background === BAND ? 'h2' : 'div', { class: ROLES[colour] }, text));
    }
  }
  return rows;
}

export class LinesView {
  #text = make('div', { class: 'lines' });
  element = make('div', { class: 'scroller', tabindex: 0, role: 'group' }, this.#text);
  #body;
  #isAsking = false;

  constructor(device) {
    this.device = device;
    this.element.addEventListener('scroll', () => this.#askForMore(), { passive: true });
  }

  /** Whether the arrow keys scroll it, and so are not the app's. */
  get scrollsByKeys() {
    return this.#body.isListing;
  }

  show({ title, body }) {
    this.#body = body;
    this.element.setAttribute('aria-label', title);
    fill(this.#text, body.lines, () => rowsOf(body.lines));
    if (body.growsAtEnd && body.lines.length > 1) this.element.scrollTop = this.element.scrollHeight;
    this.#text.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
    offerFocus(this.element);
  }

  async #askForMore() {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (!this.#body.hasMore || this.#isAsking || scrollTop + 3 * clientHeight < scrollHeight) return;
    this.#isAsking = true;
    await this.device.send({ row: this.#body.lines.length });
    this.#isAsking = false;
  }
}

export class CodeView {
  element = make('div', { class: 'scroller code', tabindex: 0, role: 'group', 'aria-label': 'Code' });
  scrollsByKeys = true;

  constructor(device, page) {
    this.page = page;
  }

  show({ body: { blocks } }) {
    fill(this.element, blocks, () => blocks.map(([heading, code]) => {
      const copy = pageButton('Copy', () => this.page.copy(code), { 'aria-label': `Copy ${heading}` });
      return make('div', {}, make('h2', {}, heading), copy, make('pre', {}, code));
    }));
    offerFocus(this.element);
  }
}
