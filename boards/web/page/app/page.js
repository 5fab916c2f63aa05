// Joins the page's parts: taps and keys go to the device, and its scenes to the screen.
import { BackButton } from './backbutton.js';
import { Device } from './device.js';
import { byId, make, pageButton } from './dom.js';
import { Importer } from './importing.js';
import { keyOf } from './keyboard.js';
import { Screen } from './screen.js';
import { deliver } from './sharing.js';
import { StorageNote } from './storagenote.js';

const LEAST = { width: 240, height: 160, columns: 24 }, MOST_COLUMNS = 100;

/** Returns the size of a graph in CSS pixels, and the number of characters in a row of text. */
function measure() {
  const room = byId('room'), row = room.firstChild, digits = row.firstChild;
  const columns = Math.floor(row.clientWidth * digits.textContent.length / digits.getBoundingClientRect().width);
  return {
    width: Math.max(LEAST.width, room.clientWidth),
    height: Math.max(LEAST.height, room.clientHeight),
    columns: Math.max(LEAST.columns, Math.min(columns, MOST_COLUMNS)),
  };
}

class Page {
  #device = new Device(this, measure());
  #screen = new Screen(this.#device, this);
  #importer = new Importer(this.#device, this);
  #backButton = new BackButton(() => this.#back());
  #storageNote = new StorageNote(byId('storage'));
  #scene = null;
  #isBusy = true;
  #savedNotice = '';  // the app's word that it has written a file, which the person may yet decline

  switchOn() {
    addEventListener('click', (event) => this.#onClick(event));
    addEventListener('keydown', (event) => this.#onKey(event));
    // A button that took the focus would take the keyboard's Enter too.
    addEventListener('mousedown', (event) => event.target.closest('button') && event.preventDefault());
    addEventListener('focus', () => this.#device.send({ key: '' }));  // to show what another tab has changed
    byId('job').querySelector('button').addEventListener('click', () => this.#device.stop());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#scene && this.show(this.#scene));
    new ResizeObserver(() => this.#device.resize(measure())).observe(byId('room'));
    this.#device.switchOn();
  }

  // What the device calls.

  show(scene, isLast = true) {
    this.#scene = scene;
    this.#uncover();
    if (scene.notice !== this.#savedNotice) this.#savedNotice = '';
    this.#screen.show(this.#savedNotice ? { ...scene, notice: '' } : scene, isLast);
    if (scene.body.count) this.#storageNote.check();
    if (scene.wantsFile) this.#importer.askForFile();
    scene.wantsFile = false;
  }

  /** Shows a long job's label and percent, or with null takes it away. */
  showJob(job) {
    const backdrop = byId('job'), isNew = backdrop.hidden;
    if (!job && isNew) return;
    backdrop.hidden = !job;
    this.#uncover();
    if (!job) return;
    byId('menu').hidden = true;  // the job was chosen from it
    byId('job-label').textContent = `${job.label}…`;
    backdrop.querySelector('p').textContent = job.note;
    backdrop.querySelector('progress').value = job.percent;
    if (isNew) backdrop.querySelector('button').focus();
  }

  deliver(file) {
    this.#savedNotice = this.#scene.notice;
    this.show(this.#scene);
    return deliver(this, file).catch((error) => this.say(`${file.name} cannot be saved: ${error.message}`, true));
  }

  warn(text) {
    byId('trouble').textContent = text;
    byId('loading')?.remove();
  }

  setBusy(isBusy) {
    this.#isBusy = isBusy;
    byId('main').setAttribute('aria-busy', isBusy);
  }

  // What the views call.

  /** Sends a key that is meant for the screen now shown, and for no other. */
  tap(key) {
    this.#screen.noteTap(key);
    return this.#device.send({ key, screen: this.#scene.screen });
  }

  say(text, isAlert = false) {
    this.#screen.say(text, Boolean(text), isAlert);
  }

  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      this.say(`Copied: ${text.length > 70 ? `${text.slice(0, 70)}…` : text}`);
    } catch {
      this.say('This browser does not allow copying. Select the text instead.', true);
    }
  }

  /** Opens a card of the page's own. */
  openSheet(title, content) {
    const close = pageButton('Close', () => this.closeSheet());
    const head = make('div', { class: 'head' }, make('h2', { id: 'sheet-title' }, title), close);
    const attributes = { class: 'card', role: 'dialog', 'aria-modal': true, 'aria-labelledby': 'sheet-title' };
    byId('sheet').replaceChildren(make('section', attributes, head, content));
    byId('sheet').hidden = false;
    this.#uncover();
    content.querySelector('button').focus();
  }

  closeSheet() {
    byId('sheet').replaceChildren();
    byId('sheet').hidden = true;
    this.#uncover();
  }

  /** Lets only the card in front take taps, and gives Back as many steps as there are things open. */
  #uncover() {
    const hasJob = !byId('job').hidden, hasSheet = !byId('sheet').hidden;
    byId('sheet').inert = hasJob;
    byId('menu').inert = hasJob || hasSheet;
    byId('app').inert = hasJob || hasSheet || this.#scene?.body.kind === 'menu';
    this.#backButton.follow((this.#scene?.depth ?? 0) + hasSheet + hasJob);
  }

  #back() {
    if (byId('job').hidden && !byId('sheet').hidden) this.closeSheet();
    else this.#device.send({ key: 'back' });
  }

  #onClick({ target, detail }) {
    if (target === byId('sheet')) return this.closeSheet();
    const key = target === byId('menu') ? 'close' : target.closest('[data-key]')?.dataset.key;
    // The second tap of a double tap must not answer a question that the first has asked.
    if (!key || !this.#scene || (detail > 1 && this.#scene.body.isQuestion)) return;
    if (key === 'file') this.#importer.askForFile();
    else if (key === 'paste') this.#importer.askForPaste();
    else if (key === 'copy') this.copy(this.#scene.equation);
    else if (target.closest('#keypad, #tabs')) this.#device.send({ key });
    else this.tap(key);
  }

  #onKey(event) {
    // A key that is typed ahead is for a screen that is not shown yet.
    const key = keyOf(event, !this.#isBusy && this.#screen.scrollsByKeys);
    if (!key || (key !== 'back' && !byId('sheet').hidden)) return;
    event.preventDefault();
    if (key === 'back') this.#back();
    else this.#device.send({ key });
  }
}

new Page().switchOn();

// Once this page is the only one open, the service worker may drop the files of other releases.
navigator.serviceWorker?.register('offline.js').catch(console.warn);
navigator.serviceWorker?.controller?.postMessage(import.meta.url);
