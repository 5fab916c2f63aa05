// Makes the browser's Back close what is open. The history gets one entry for each thing to close,
// at the time of the tap that opens it: browsers skip entries that are added without one.

export class BackButton {
  #depth = history.state?.depth ?? 0;  // of the history's present entry
  #wanted = 0;
  #isRewinding = false;

  constructor(onBack) {
    addEventListener('popstate', ({ state }) => {
      const steps = this.#isRewinding ? 0 : this.#depth - (state?.depth ?? 0);
      this.#depth = state?.depth ?? 0;
      this.#isRewinding = false;
      if (steps <= 0) return this.follow(this.#wanted);
      this.#wanted = this.#depth;
      for (let step = 0; step < steps; step++) onBack();
    });
  }

  /** Sets how many things are open. */
  follow(depth) {
    this.#wanted = depth;
    if (this.#isRewinding) return;
    while (this.#depth < depth) history.pushState({ depth: ++this.#depth }, '');
    if (this.#depth > depth) {
      this.#isRewinding = true;
      history.go(depth - this.#depth);
    }
  }
}
