// The data folder, in IndexedDB. A file has a stamp that is new with each write, by which a tab
// sees another's changes and never writes over them.

export class Conflict extends Error {}

const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

export class Store {
  files = new Map();  // as they are kept
  #stamps = new Map();
  #database = null;

  async open() {
    const request = indexedDB.open('pocketfit', 1);
    request.onupgradeneeded = () => ['files', 'stamps'].map((name) => request.result.createObjectStore(name));
    this.#database = await outcome(request);
    navigator.storage?.persist?.().catch(() => {});
  }

  /** From now on the files last only as long as the page. */
  giveUp() {
    this.#database = null;
  }

  /** What other tabs have changed: bytes by name, and null for a file that is gone. */
  async pull() {
    const changes = new Map();
    if (!this.#database) return changes;
    const transaction = this.#database.transaction(['files', 'stamps']);
    const shelf = transaction.objectStore('stamps');
    const [names, values] = await Promise.all([shelf.getAllKeys(), shelf.getAll()].map(outcome));
    const stamps = new Map(names.map((name, index) => [name, values[index]]));
    for (const name of new Set([...names, ...this.#stamps.keys()])) {
      if (stamps.get(name) === this.#stamps.get(name)) continue;
      changes.set(name, (await outcome(transaction.objectStore('files').get(name))) ?? null);
    }
    this.#stamps = stamps;
    this.#note(changes);
    return changes;
  }

  /** Keep all the changes, or throw and keep none. */
  async push(changes) {
    if (this.#database && changes.size) await this.#write(changes);
    this.#note(changes);
  }

  async #write(changes) {
    const transaction = this.#database.transaction(['files', 'stamps'], 'readwrite', { durability: 'strict' });
    const ended = new Promise((resolve) => {
      transaction.oncomplete = () => resolve(null);
      transaction.onabort = () => resolve(transaction.error ?? new Error('aborted'));
    });
    const [files, stamps] = ['files', 'stamps'].map((name) => transaction.objectStore(name));
    const stamp = crypto.getRandomValues(new Uint32Array(3)).join();
    try {
      for (const [name, bytes] of changes) {
        if ((await outcome(stamps.get(name))) !== this.#stamps.get(name)) throw new Conflict();
        for (const [shelf, value] of [[files, bytes], [stamps, stamp]]) {
          if (bytes) shelf.put(value, name);
          else shelf.delete(name);
        }
      }
    } catch (error) {
      if (!transaction.error) transaction.abort();
      throw transaction.error ?? error;
    }
    const error = await ended;
    if (error) throw error;
    for (const [name, bytes] of changes) {
      if (bytes) this.#stamps.set(name, stamp);
      else this.#stamps.delete(name);
    }
  }

  #note(changes) {
    for (const [name, bytes] of changes) {
      if (bytes) this.files.set(name, bytes);
      else this.files.delete(name);
    }
  }
}
