// Feeds the worker one request at a time, and shows a scene only once its changes are kept.
// To stop a job, to restart, or to take back what could not be kept, it starts a new worker on the
// kept files. The app's place brings the person back to the same screen.
import { Conflict, Store } from './store.js';

const NO_STORAGE = 'This browser keeps nothing: rows last until the page closes. Export them.';
const UNREACHABLE = 'The stored data sets cannot be reached. Reload the page to try again; '
  + 'rows typed before that are not kept.';

export class Device {
  #store = new Store();
  #waiting = [];  // requests, each with the function that tells its sender the outcome
  #isBusy = true;
  #job = null;  // the progress of a long one
  #changes;  // to the files, since the request began
  #size;
  #worker;
  #spare = null;  // a worker that loads during a long job, so that Stop need not wait for one
  #answer;

  /** `page` has show(scene, isLast), showJob(job), deliver(file), warn(text) and setBusy(isBusy). */
  constructor(page, size) {
    this.page = page;
    this.#size = size;
  }

  async switchOn() {
    await this.#store.pull().catch((error) => this.#giveUp(error));
    this.#waiting.unshift({ request: start('') });
    this.#work();
  }

  /**
   * A request has a `key`, an `upload` with a name and bytes, or a `row` to scroll to.
   * The promise says whether it was served.
   */
  send(request) {
    if (this.#job && request.key && (this.#job.anyKeyStops || request.key === 'back')) {
      this.stop();
      return Promise.resolve(false);
    }
    return new Promise((settle) => {
      this.#waiting.push({ request, settle });
      if (!this.#isBusy) this.#work();
    });
  }

  resize(size) {
    if (JSON.stringify(size) === JSON.stringify(this.#size)) return;
    this.#size = size;
    if (!this.#waiting.some(({ request }) => request.isResize)) this.send({ isResize: true });
  }

  /** Ends a long job. No message reaches a busy worker, so it is replaced. */
  stop() {
    if (!this.#job) return;
    this.#worker.terminate();
    this.#worker = null;
    this.#answer({ stopped: this.#job });
    this.#dropWaiting();
    this.#showJob(null);
  }

  async #work() {
    this.page.setBusy(this.#isBusy = true);
    while (this.#waiting.length) {
      const { request, settle } = this.#waiting.shift();
      const restart = await this.#serve(request);
      if (restart) this.#waiting.unshift({ request: restart });
      settle?.(true);
      await null;  // so that the sender's next request joins this run
    }
    this.page.setBusy(this.#isBusy = false);
  }

  /** Returns the request for a new start, if one is needed. */
  async #serve(request) {
    // After a failed read the page's own copy still serves, since each write checks for conflicts.
    const theirs = await this.#store.pull().catch(() => new Map());
    if (request.start) this.#replaceWorker();
    this.#changes = new Map();
    const reply = await new Promise((resolve) => {
      this.#answer = resolve;
      const size = request.start || request.isResize ? this.#size : null;
      this.#worker.postMessage({ ...request, size, files: request.start ? this.#store.files : theirs });
    });
    this.#showJob(null);
    if (reply.failure) {
      console.error(reply.failure);
      if (!request.start) return start('The app failed, and has started again. The data are kept.');
      this.#dropWaiting();
      return this.page.warn('pocketfit could not start. Reload the page; the data are kept.');
    }
    try {
      await this.#store.push(this.#changes);
    } catch (error) {
      return this.#afterRefusal(request, error);
    }
    const place = reply.stopped?.place ?? reply.scene.restart;
    if (place) return start('', place);
    this.page.show(reply.scene, !this.#waiting.length);
    for (const file of reply.downloads) await this.page.deliver(file);
  }

  async #afterRefusal(request, error) {
    if (request.start) {
      if (!(error instanceof Conflict)) this.#giveUp(error);
      return request;
    }
    this.#dropWaiting();  // those keys were meant for another screen
    if (error.name === 'QuotaExceededError' && await this.#keepWithoutDeleted()) {
      return start('Storage was full, so the deleted data set is gone for good.');
    }
    const full = error.name === 'QuotaExceededError' ? 'Storage is full.' : 'Storage failed.';
    const cause = error instanceof Conflict ? 'Another tab changed these data.' : full;
    return start(`${cause} The last change was not kept.`);
  }

  /** Tries again to keep the changes, in the room of the deleted data set. */
  async #keepWithoutDeleted() {
    const deleted = [...this.#store.files.keys()].filter((name) => name.endsWith('.pfit.deleted'));
    const changes = new Map([...deleted.map((name) => [name, null]), ...this.#changes]);
    return deleted.length > 0 && this.#store.push(changes).then(() => true, () => false);
  }

  #dropWaiting() {
    for (const { settle } of this.#waiting.splice(0)) settle?.(false);
  }

  #showJob(job) {
    this.page.showJob(this.#job = job);
  }

  #replaceWorker() {
    this.#worker?.terminate();
    const worker = this.#worker = this.#spare ?? newWorker();
    this.#spare = null;
    worker.onerror = (event) => this.#answer({ failure: event.message ?? 'the worker did not load' });
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      for (const change of data.changes ?? []) this.#changes.set(...change);
      if (!data.job) return this.#answer(data);
      this.#showJob(data.job);
      this.#spare ??= Object.assign(newWorker(), { onerror: () => { this.#spare = null; } });
      if (this.#waiting.some(({ request }) => request.key === 'back')) this.stop();
    };
  }

  #giveUp(error) {
    this.#store.giveUp();
    this.page.warn(error.name === 'SecurityError' || !window.indexedDB ? NO_STORAGE : UNREACHABLE);
  }
}

const newWorker = () => new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
const start = (notice, place = '') => ({ start: { notice, place } });
