// Feeds the worker one request at a time, and shows a screen only once its changes are kept.
// To stop a job, to restart, or to take back what could not be kept, it starts a new worker on the
// kept files. The app's place brings the person back to the same screen.
import { Conflict, Store } from './store.js';

const NO_STORAGE = 'This browser keeps nothing: rows last until the page closes. Export them.';

export class Device {
  #store = new Store();
  #waiting = [];
  #isBusy = true;
  #job = null;  // the progress of a long one
  #changes;  // to the files, since the request began
  #worker;
  #answer;

  /** `page` has show(view), download(name, bytes), warn(text) and setBusy(isBusy). */
  constructor(page, height) {
    this.page = page;
    this.height = height;
  }

  async switchOn() {
    await this.#store.open().catch(() => this.#giveUp());
    this.#waiting.unshift(this.#start(''));
    this.#work();
  }

  /** A request has a `key`, or an `upload` with a name and bytes. */
  send(request) {
    if (this.#job && request.key && (this.#job.anyKeyStops || request.key === 'back')) {
      this.#waiting = [];
      this.#answer({ stopped: this.#job });
      this.#job = null;
      return;
    }
    this.#waiting.push(request);
    if (!this.#isBusy) this.#work();
  }

  async #work() {
    this.page.setBusy(this.#isBusy = true);
    while (this.#waiting.length) {
      const restart = await this.#serve(this.#waiting.shift());
      if (restart) this.#waiting.unshift(restart);
    }
    this.page.setBusy(this.#isBusy = false);
  }

  /** Returns the request for a new start, if one is needed. */
  async #serve(request) {
    const theirs = await this.#store.pull().catch(() => this.#giveUp());
    if (request.start) this.#replaceWorker();
    this.#changes = new Map();
    const reply = await new Promise((resolve) => {
      this.#answer = resolve;
      this.#worker.postMessage({ ...request, files: request.start ? this.#store.files : theirs ?? new Map() });
    });
    this.#job = null;
    if (reply.failure) {
      console.error(reply.failure);
      if (!request.start) return this.#start('The app failed, and has started again. The data are kept.');
      this.#waiting = [];
      return this.page.warn('pocketfit could not start. Reload the page; the data are kept.');
    }
    try {
      await this.#store.push(this.#changes);
    } catch (error) {
      return this.#afterRefusal(request, error);
    }
    for (const { name, bytes } of reply.downloads ?? []) this.page.download(name, bytes);
    const place = reply.stopped?.place ?? reply.view.restart;
    if (place) return this.#start('', place);
    this.page.show(reply.view);
  }

  async #afterRefusal(request, error) {
    if (request.start) {
      if (!(error instanceof Conflict)) this.#giveUp();
      return request;
    }
    this.#waiting = [];  // those keys were meant for another screen
    if (error.name === 'QuotaExceededError' && await this.#keepWithoutDeleted()) {
      return this.#start('Storage was full, so the deleted data set is gone for good.');
    }
    const full = error.name === 'QuotaExceededError' ? 'Storage is full.' : 'Storage failed.';
    const cause = error instanceof Conflict ? 'Another tab changed these data.' : full;
    return this.#start(`${cause} The last change was not kept.`);
  }

  /** Tries again to keep the changes, in the room of the deleted data set. */
  async #keepWithoutDeleted() {
    const deleted = [...this.#store.files.keys()].filter((name) => name.endsWith('.pfit.deleted'));
    const changes = new Map([...deleted.map((name) => [name, null]), ...this.#changes]);
    return deleted.length > 0 && this.#store.push(changes).then(() => true, () => false);
  }

  #start(notice, place = '') {
    return { start: { height: this.height, notice, place } };
  }

  #replaceWorker() {
    this.#worker?.terminate();
    const worker = this.#worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.onerror = (event) => this.#answer({ failure: event.message ?? 'the worker did not load' });
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      for (const change of data.changes ?? []) this.#changes.set(...change);
      if (data.progress) this.page.show(this.#job = data.progress);
      else this.#answer(data);
    };
  }

  #giveUp() {
    this.#store.giveUp();
    this.page.warn(NO_STORAGE);
  }
}
