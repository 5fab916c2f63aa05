// A menu, on a card in front of the tab.
import { fill, keyButton, make } from '../dom.js';

export function showMenu(backdrop, { title, depth, body, buttons, notice, isAlert }) {
  fill(backdrop, [title, body, buttons, notice], () => {
    const way = depth > 1 ? 'Back' : 'Close';
    const head = make('div', { class: 'head' }, make('h2', { id: 'menu-title' }, title),
      ...buttons.map((button) => keyButton(...button)), keyButton(way, 'back'));
    const items = make('div', {
      role: 'menu',
      class: body.items.length > 10 ? 'long' : null,
      'aria-labelledby': 'menu-title',
    }, ...body.items.map((one, index) => item(one, index === body.chosen)));
    const card = make('section', {
      class: 'card',
      role: body.isQuestion ? 'alertdialog' : 'dialog',
      'aria-modal': true,
      'aria-labelledby': 'menu-title',
      'aria-describedby': body.note ? 'menu-note' : null,
    }, head);
    if (notice) card.append(make('p', { role: 'alert', class: isAlert ? 'notice alert' : 'notice' }, notice));
    if (body.note) card.append(make('p', { id: 'menu-note' }, body.note));
    card.append(items);
    return [card];
  });
  backdrop.querySelector('[aria-current]')?.focus();
}

function item({ label, isTicked, key }, isChosen) {
  const [first, ...rest] = label.split('\n');
  return keyButton(make('span', {}, first, ...rest.map((line) => make('small', {}, ` ${line}`))), key, {
    role: isTicked === null ? 'menuitem' : 'menuitemcheckbox',
    'aria-checked': isTicked,
    'aria-current': isChosen || null,
    tabindex: isChosen ? 0 : -1,
  });
}
