// The data folder, in IndexedDB. A file has a stamp that is new with each write, by which a tab
// sees another's changes and never writes over them.

export class Conflict extends Error {}

const SHELVES = ['files', 'stamps'];
const RETRY_MS = [0, 200, 1000];
const LASTING_ERRORS = ['QuotaExceededError', 'SecurityError'];

const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

export class Store {
  files = new Map();  // as they are kept
  #stamps = new Map();
  #database = null;
  #hasGivenUp = false;

  /** From now on the files last only as long as the page. */
  giveUp() {
    this.#hasGivenUp = true;
  }

  /** Returns what other tabs have changed: bytes by name, and null for a file that is gone. */
  async pull() {
    return this.#hasGivenUp ? new Map() : this.#withDatabase((database) => this.#read(database));
  }

  /** Keeps all the changes, or throws and keeps none. */
  async push(changes) {
    const stamp = crypto.getRandomValues(new Uint32Array(3)).join();
    if (!this.#hasGivenUp && changes.size) await this.#withDatabase((database) => this.#write(database, changes, stamp));
    this.#note(changes);
  }

  /** Does the work, on a new connection if need be: iOS drops that of a page in the background. */
  async #withDatabase(work) {
    for (const pause of [...RETRY_MS, null]) {
      try {
        return await work(this.#database ??= await this.#open());
      } catch (error) {
        if (pause === null || error instanceof Conflict || LASTING_ERRORS.includes(error.name)) throw error;
        this.#database?.close();
        this.#database = null;
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
    }
  }

  /** If the browser has cleared the database while the page was open, the page's copy goes back in. */
  async #open() {
    const request = indexedDB.open('pocketfit', 1);
    request.onupgradeneeded = () => {
      const [files, stamps] = SHELVES.map((name) => request.result.createObjectStore(name));
      for (const [name, bytes] of this.files) {
        files.put(bytes, name);
        stamps.put(this.#stamps.get(name), name);
      }
    };
    const database = await outcome(request);
    database.onversionchange = () => database.close();
    return database;
  }

  async #read(database) {
    const changes = new Map(), transaction = database.transaction(SHELVES);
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

  async #write(database, changes, stamp) {
    const transaction = database.transaction(SHELVES, 'readwrite', { durability: 'strict' });
    const ended = new Promise((resolve) => {
      transaction.oncomplete = () => resolve(null);
      transaction.onabort = () => resolve(transaction.error ?? new Error('aborted'));
    });
    const [files, stamps] = SHELVES.map((name) => transaction.objectStore(name));
    try {
      for (const [name, bytes] of changes) {
        // An earlier try may have been kept, though its connection was lost.
        const expected = [this.#stamps.get(name), bytes ? stamp : undefined];
        if (!expected.includes(await outcome(stamps.get(name)))) throw new Conflict();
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
