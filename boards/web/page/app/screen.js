// Shows a scene of the app: its tabs, buttons, body, message and keypad.
import { byId, fill, keyButton } from './dom.js';
import { GraphView } from './views/graph.js';
import { CodeView, LinesView } from './views/lines.js';
import { showMenu } from './views/menu.js';
import { NumberView, TextView } from './views/prompts.js';
import { TableView } from './views/table.js';

const NOTICE_MS = 4000;
const VIEWS = { table: TableView, lines: LinesView, code: CodeView, number: NumberView, text: TextView, graph: GraphView };

export class Screen {
  #view = null;
  #viewName = '';
  #tab = null;  // the latest scene of a tab, which stays behind a menu
  #scene = null;  // the one in the body
  #fading;
  #isTyping = false;  // in the table, where the keypad comes and goes

  constructor(device, page) {
    Object.assign(this, { device, page });
    byId('hide').addEventListener('click', () => {
      this.#isTyping = false;
      if (this.#scene.body.entry === null) this.#showKeypad(this.#scene);
      else page.tap('enter');
    });
  }

  get scrollsByKeys() {
    return byId('menu').hidden && this.#view?.scrollsByKeys;
  }

  /** `isLast` says that no further key is waiting. */
  show(scene, isLast) {
    const isMenu = scene.body.kind === 'menu';
    byId('menu').hidden = !isMenu;
    if (!isMenu) fill(byId('menu'), null, () => []);
    if (scene.tabs.length) this.#tab = scene;
    if (!isMenu) this.#showBody(scene, isLast);
    else if (this.#tab) this.#showBody({ ...this.#tab, notice: '', wantsNumber: false }, false);
    if (isMenu) showMenu(byId('menu'), scene);
  }

  /** Notes a tap on its way to the app. One on a cell calls for the keypad. */
  noteTap(key) {
    if (this.#scene?.body.kind === 'table' && /^(pick |edit)/.test(key)) this.#isTyping = true;
  }

  say(text, isNotice, isAlert) {
    const message = byId('message');
    if (message.textContent !== text) message.textContent = text;
    byId('foot').className = isAlert ? 'notice alert' : isNotice ? 'notice' : '';
    // On a graph a notice covers the title of x, so it does not stay.
    clearTimeout(this.#fading);
    if (this.#scene?.picture && isNotice && !isAlert) this.#fading = setTimeout(() => this.say(this.#scene.status), NOTICE_MS);
  }

  #showBody(scene, isLast) {
    const kind = scene.picture ? 'graph' : scene.body.kind, name = `${kind} ${scene.screen} ${scene.body.name}`;
    if (name !== this.#viewName) {
      this.#view = new VIEWS[kind](this.device, this.page);
      this.#viewName = name;
      this.#isTyping = scene.body.count === 0;
      byId('body').replaceChildren(this.#view.element);
    }
    this.#scene = scene;
    byId('app').dataset.kind = kind;
    this.#showBar(scene);
    const buttons = scene.buttons.map(([label, key]) => [label, key, { disabled: key === 'copy' && !scene.equation ? '' : null }]);
    fill(byId('buttons'), buttons, () => buttons.map((button) => keyButton(...button)));
    this.say(scene.notice || scene.status, Boolean(scene.notice), Boolean(scene.notice) && scene.isAlert);
    this.#showKeypad(scene);
    this.#view.show(scene, isLast);
  }

  #showBar({ title, tabs, canUndo, canRedo }) {
    const isTab = tabs.length > 0, list = byId('tabs'), body = byId('body');
    byId('title').textContent = isTab ? 'pocketfit' : title;
    byId('title').className = isTab ? 'unseen' : '';
    byId('back').hidden = isTab;
    list.hidden = byId('tools').hidden = !isTab;
    byId('undo').disabled = !canUndo;
    byId('redo').disabled = !canRedo;
    if (!list.firstChild) list.append(...tabs.map((tab) => keyButton(tab, `open ${tab}`, { role: 'tab', 'aria-controls': 'body' })));
    for (const tab of list.children) tab.setAttribute('aria-selected', tab.textContent === title);
    body.setAttribute('role', isTab ? 'tabpanel' : 'group');
    body.setAttribute('aria-label', title);
  }

  #showKeypad({ wantsNumber, body }) {
    const isTable = body.kind === 'table';
    if (isTable && body.cursor[1] < 0) this.#isTyping = false;
    const isShown = wantsNumber && (!isTable || this.#isTyping);
    byId('keypad').hidden = !isShown;
    byId('hide').hidden = !(isShown && isTable);
    byId('app').classList.toggle('has-keypad', isShown);
  }
}
