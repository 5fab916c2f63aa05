// Tells the person, until they dismiss it, when the browser may clear their data.
const DISMISSED = 'pocketfit storage note';
const MAY_CLEAR = 'This browser may clear your data sets when it is short of room. Export what matters.';
const SEVEN_DAYS = 'Safari erases your data sets if you stay away for seven days. '
  + 'Export what matters, or add this page to the Home Screen and work there.';

// An iPad calls itself a Mac, but has a touch screen.
const isOnIos = () => /iPhone|iPad|iPod/.test(navigator.userAgent)
  || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

/** Asks the browser to keep the data, and returns a warning if one is due. */
async function warning() {
  const isPersistent = await navigator.storage?.persist?.().catch(() => false);
  if (isOnIos() && !navigator.standalone) return SEVEN_DAYS;
  return isPersistent ? '' : MAY_CLEAR;
}

/** localStorage throws where the browser refuses storage. The note then comes at each visit. */
function tolerantly(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export class StorageNote {
  #hasAsked = false;

  constructor(element) {
    this.element = element;
    element.querySelector('button').addEventListener('click', () => {
      element.hidden = true;
      tolerantly(() => localStorage.setItem(DISMISSED, element.querySelector('p').textContent));
    });
  }

  /** To be called once there are rows to lose, since Firefox puts the question to the person. */
  async check() {
    if (this.#hasAsked) return;
    this.#hasAsked = true;
    const text = this.element.querySelector('p').textContent = await warning();
    this.element.hidden = !text || text === tolerantly(() => localStorage.getItem(DISMISSED));
  }
}
