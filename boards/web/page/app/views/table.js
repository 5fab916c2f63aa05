// The Data tab's table. Only the rows near the window are in the page; the app sends more on demand.
import { fill, keyButton, make, offerFocus } from '../dom.js';

const ROW_HEIGHT = 44;  // as in style.css

export class TableView {
  #grid = make('table', { role: 'grid' });
  #advice = make('div', { class: 'advice' });
  #sheet = make('div', {}, this.#grid);
  element = make('div', { class: 'scroller table' }, this.#sheet, this.#advice);
  #table;
  #cursorShown;
  #height = 0;
  #isAsking = false;

  constructor(device) {
    this.device = device;
    this.element.addEventListener('scroll', () => this.#askForRows(), { passive: true });
    new ResizeObserver(() => this.#keepCursorInSight()).observe(this.element);
  }

  show({ body: table }) {
    this.#table = table;
    this.#grid.setAttribute('aria-label', table.name);
    this.#grid.setAttribute('aria-rowcount', table.count + 2);
    this.#sheet.style.height = `${(table.count + 2) * ROW_HEIGHT}px`;
    fill(this.#grid, table, () => [heading(table), rows(table)]);
    fill(this.#advice, [table.count > 0, table.sampleKey], () => advice(table));
    const cursor = `${table.name} ${table.cursor} ${table.entry}`;
    if (cursor !== this.#cursorShown) this.#reveal();
    this.#cursorShown = cursor;
    this.#height = this.element.clientHeight;
    offerFocus(this.#grid.querySelector('[tabindex="0"]'));
    this.#askForRows();
  }

  /** Scrolls to the cursor. The heading covers the height of one row. */
  #reveal() {
    const { element } = this, top = this.#table.cursor[0] * ROW_HEIGHT;
    element.scrollTop = Math.min(Math.max(element.scrollTop, top + 2 * ROW_HEIGHT - element.clientHeight), top);
    const cell = this.#grid.querySelector('[aria-selected="true"]');
    if (!cell) return;
    const gutter = cell.parentElement.firstChild.offsetWidth;
    const least = cell.offsetLeft + cell.offsetWidth - element.clientWidth;
    element.scrollLeft = Math.min(Math.max(element.scrollLeft, least), cell.offsetLeft - gutter);
  }

  /** Scrolls if a message or a turn of the phone has just covered the cursor. */
  #keepCursorInSight() {
    const depth = (this.#table.cursor[0] + 2) * ROW_HEIGHT - this.element.scrollTop;
    if (depth > this.element.clientHeight && depth <= this.#height + 1) this.#reveal();
    this.#height = this.element.clientHeight;
    this.#askForRows();
  }

  async #askForRows() {
    const { first, rows: { length }, count } = this.#table, { scrollTop, clientHeight } = this.element;
    const top = Math.floor(scrollTop / ROW_HEIGHT), bottom = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT);
    const spare = Math.min(10, Math.floor((length - (bottom - top)) / 4));
    const hasThem = first <= Math.max(0, top - spare) && first + length >= Math.min(count + 1, bottom + spare);
    const middle = (top + bottom) >> 1;
    const isCentred = Math.abs(first + (length >> 1) - middle) <= 1;  // a very tall window holds more
    if (hasThem || isCentred || this.#isAsking || !this.element.isConnected) return;
    this.#isAsking = true;
    const wasServed = await this.device.send({ row: middle });
    this.#isAsking = false;
    if (wasServed && this.#table.first !== first) this.#askForRows();
  }
}

function heading({ columns, columnKey }) {
  const cells = columns.map(([name, role]) => {
    const label = make('span', {}, role && role !== name && make('small', {}, `${role} `), name);
    const cell = make('th', { role: 'columnheader' }, keyButton(label, columnKey, { tabindex: -1 }));
    cell.style.width = `${100 / columns.length}%`;
    return cell;
  });
  const corner = make('th', { role: 'columnheader' }, make('span', { class: 'unseen' }, 'Row'));
  return make('thead', {}, make('tr', { 'aria-rowindex': 1 }, corner, ...cells));
}

function rows(table) {
  const gap = make('tr', { 'aria-hidden': true });
  gap.style.height = `${table.first * ROW_HEIGHT}px`;
  return make('tbody', {}, gap, ...table.rows.map((one, index) => row(table, one, table.first + index)));
}

function row({ cursor, count, entry }, { cells, isLeftOut }, position) {
  const isResting = cursor[0] === position && cursor[1] < 0;
  const number = make('th', {
    role: 'rowheader',
    'data-key': `pick ${position} 0`,
    'aria-label': position < count ? `${position + 1}${isLeftOut ? ', left out' : ''}` : 'New row',
    'aria-current': isResting || null,
    tabindex: isResting ? 0 : null,
  }, position < count ? `${position + 1}` : '+');
  const values = cells.map((text, column) => {
    const isSelected = cursor[0] === position && cursor[1] === column, isTyping = isSelected && entry !== null;
    return make('td', {
      role: 'gridcell',
      class: isTyping ? 'typing' : null,
      'data-key': `pick ${position} ${column}`,
      'aria-selected': isSelected,
      tabindex: isSelected ? 0 : null,
    }, isTyping ? entry : text);
  });
  return make('tr', { 'aria-rowindex': position + 2, class: isLeftOut ? 'left-out' : null }, number, ...values);
}

function advice({ count, sampleKey }) {
  if (count) return [];
  const words = make('p', {}, 'Type each number, then Enter.');
  return sampleKey ? [words, keyButton('Try sample data', sampleKey, { class: 'outlined' })] : [words];
}
