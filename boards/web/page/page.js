// The handheld: its screen, its keys, and files in and out. Users' text is only ever set as text.
import { Device } from './device.js';

const KEYS = {
  Enter: 'enter', Tab: 'tab', Escape: 'back', Backspace: 'erase', Delete: 'delete',
  ArrowUp: 'up', ArrowDown: 'down', ArrowLeft: 'left', ArrowRight: 'right',
  Home: 'home', End: 'end', PageUp: 'pageup', PageDown: 'pagedown',
};
const KEYPAD_HEIGHT = 256;  // CSS pixels, at the least
const SHORTCUTS = { z: 'undo', Z: 'redo', y: 'redo' };  // with Ctrl or Cmd
const LONGEST_LINE = 640;
const LARGEST_FILE = 20e6;

const element = (id) => document.getElementById(id);
const screen = element('screen'), typing = element('typing'), chooser = element('chooser');
screen.height = innerHeight >= 320 + KEYPAD_HEIGHT + 40 ? 320 : 222;

/** A whole number of the display's own pixels to each of ours, so that none is blurred. */
function fitScreen() {
  const room = Math.min(innerWidth / screen.width, (innerHeight - KEYPAD_HEIGHT) / screen.height);
  const whole = Math.floor(Math.min(room, 2) * devicePixelRatio + 1e-6) / devicePixelRatio;
  const scale = Math.max(whole, Math.min(0.9, innerWidth / screen.width), 1 / devicePixelRatio);
  screen.style.width = `${screen.width * scale}px`;
}

function show({ pixels, palette, words }) {
  const image = new ImageData(screen.width, 2 * pixels.length / screen.width);
  image.data.fill(255);
  for (let at = 0; at < pixels.length; at++) {
    image.data.set(palette[pixels[at] >> 4], 8 * at);
    image.data.set(palette[pixels[at] & 15], 8 * at + 4);
  }
  screen.getContext('2d').putImageData(image, 0, 0);
  element('words').textContent = words ?? 'Working. Back stops it.';
}

function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: name.endsWith('.csv') ? 'text/csv' : 'text/plain' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function warn(text) {
  element('trouble').textContent = text;
}

const setBusy = (isBusy) => screen.setAttribute('aria-busy', isBusy);
const device = new Device({ show, download, warn, setBusy }, screen.height);
const isTypable = (key) => /^\P{C}$/u.test(key);

async function takeFile(file) {
  try {
    if (file.size > LARGEST_FILE) throw new Error('it is over 20 MB');
    device.send({ upload: { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } });
  } catch (error) {
    alert(`${file.name} cannot be read: ${error.message}`);
  }
}

/** One short line goes to the app as text; more is a table to import. */
function takeText(text) {
  const line = text.trim();
  if (/[\r\n]/.test(line) || line.length > LONGEST_LINE) takeFile(new File([text], 'pasted.txt'));
  else if (line) device.send({ key: `text ${line}` });
}

function takeTransfer(event, transfer) {
  if (typing.open) return;
  event.preventDefault();
  if (transfer.files.length) takeFile(transfer.files[0]);
  else takeText(transfer.getData('text/plain'));
}

addEventListener('keydown', (event) => {
  // Shift-Tab leads to the buttons, where these keys are the browser's.
  const isBrowsers = event.target.closest?.('button') ? /^(Tab|Enter| )$/.test(event.key) : event.key === 'Tab' && event.shiftKey;
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  const key = isShortcut ? SHORTCUTS[event.key] : KEYS[event.key] ?? (isTypable(event.key) && event.key);
  if (typing.open || isBrowsers || !key) return;
  event.preventDefault();
  device.send({ key });
});
element('keypad').addEventListener('mousedown', (event) => event.preventDefault());  // takes no focus
element('keypad').addEventListener('click', ({ target }) => {
  if (target.dataset.key) device.send({ key: target.dataset.key });
});
element('file').addEventListener('click', () => chooser.click());
chooser.addEventListener('change', () => {
  if (chooser.files.length) takeFile(chooser.files[0]).then(() => { chooser.value = ''; });
});
element('text').addEventListener('click', () => {
  element('typed').value = typing.returnValue = '';
  typing.showModal();
});
typing.addEventListener('close', () => typing.returnValue && takeText(element('typed').value));
addEventListener('paste', (event) => takeTransfer(event, event.clipboardData));
addEventListener('drop', (event) => takeTransfer(event, event.dataTransfer));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('focus', () => device.send({ key: '' }));  // to show what another tab has changed
addEventListener('resize', fitScreen);

fitScreen();
setBusy(true);
device.switchOn();
navigator.serviceWorker?.register('offline.js').catch(console.warn);
