// A question and its answer: a number from the keypad, or text in the browser's own field.
import { make, pageButton } from '../dom.js';

export class NumberView {
  #question = make('label', { for: 'number' });
  #entry = make('output', { id: 'number', class: 'field' });
  #usual = make('p');
  element = make('div', { class: 'scroller prompt', tabindex: 0 }, this.#question, this.#entry, this.#usual);

  show({ body: { question, entry, usual } }) {
    this.#question.textContent = question;
    this.#entry.replaceChildren(make('span', { class: 'typing' }, entry));
    this.#usual.textContent = usual && `Enter alone gives ${usual}.`;
  }
}

export class TextView {
  #field = make('input', {
    id: 'text', class: 'field', type: 'text', enterkeyhint: 'done',
    autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: false,
  });
  #question = make('label', { for: 'text' });
  #signs = make('div', { class: 'signs', role: 'group', 'aria-label': 'Signs' });
  #answer = make('div', { class: 'answer' }, this.#field, make('button', { class: 'main' }, 'OK'));
  element = make('form', { class: 'scroller prompt' }, this.#answer, this.#question, this.#signs);
  #entry = null;

  constructor(device, page) {
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      page.tap(`answer ${this.#field.value}`);
    });
  }

  show({ body: { question, entry, usual, signs }, isAlert }, isLast) {
    const field = this.#field;
    this.#question.textContent = question;
    field.placeholder = usual;
    if (!this.#signs.firstChild) this.#signs.append(...[...signs].map((sign) => pageButton(sign, () => this.#insert(sign))));
    // The field keeps an answer that was refused, so that it can be corrected.
    if (entry !== this.#entry && !(isAlert && this.#entry !== null)) field.value = entry;
    this.#entry = entry;
    if (isLast) field.focus();  // until then, keys that were typed ahead are still on their way
  }

  #insert(sign) {
    const field = this.#field;
    field.setRangeText(sign, field.selectionStart, field.selectionEnd, 'end');
    field.focus();
  }
}
