// Ways in for a file or a table: the picker, a drop, a paste, and a box to paste into.
import { byId, make, pageButton } from './dom.js';

const LONGEST_LINE = 640;
const LARGEST_FILE = 20e6;

export class Importer {
  #chooser = byId('chooser');

  constructor(device, page) {
    Object.assign(this, { device, page });
    this.#chooser.addEventListener('change', async () => {
      if (this.#chooser.files.length) await this.#takeFile(this.#chooser.files[0]);
      this.#chooser.value = '';
    });
    addEventListener('paste', (event) => this.#takeTransfer(event, event.clipboardData));
    addEventListener('drop', (event) => this.#takeTransfer(event, event.dataTransfer));
    addEventListener('dragover', (event) => event.preventDefault());
  }

  askForFile() {
    this.#chooser.click();
  }

  askForPaste() {
    const box = make('textarea', { id: 'pasted', rows: 4, autocapitalize: 'off', autocorrect: 'off', spellcheck: false });
    const done = pageButton('OK', () => {
      this.page.closeSheet();
      this.#takeText(box.value);
    }, { class: 'main' });
    const label = make('label', { for: 'pasted' }, 'A table, a log, or lists from a program.');
    this.page.openSheet('Paste', make('div', { class: 'paste' }, label, box, done));
    box.focus();
  }

  #takeTransfer(event, transfer) {
    if (!transfer.files.length && event.target.closest?.('input, textarea')) return;
    event.preventDefault();
    this.page.closeSheet();
    if (transfer.files.length) this.#takeFile(transfer.files[0]);
    else this.#takeText(transfer.getData('text/plain'));
  }

  /** One short line goes to the app as text; more is a table to import. */
  #takeText(text) {
    const line = text.trim();
    if (/[\r\n]/.test(line) || line.length > LONGEST_LINE) this.#takeFile(new File([text], 'pasted.txt'));
    else if (line) this.device.send({ key: `text ${line}` });
  }

  async #takeFile(file) {
    try {
      if (file.size > LARGEST_FILE) throw new Error('it is over 20 MB');
      this.device.send({ upload: { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } });
    } catch (error) {
      this.page.say(`${file.name} cannot be read: ${error.message}`, true);
    }
  }
}
