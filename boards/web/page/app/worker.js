// MicroPython, off the page's thread. Its files are in RAM: a copy of those that the page keeps.
import { loadMicroPython } from './micropython.js';

const signatures = new Map();  // of the data files, as the page last knew them
let python, program;

/** Loads MicroPython and the app's code, and returns the module main.py. */
async function load() {
  const firmware = fetch('firmware.json').then((response) => response.json());
  python = await loadMicroPython({ pystack: 16384 });
  for (const folder of ['/data', '/uploads', '/downloads']) python.FS.mkdir(folder);
  for (const [name, text] of Object.entries(await firmware)) {
    python.FS.mkdirTree(`/lib/${name}`.replace(/\/[^/]*$/, ''));
    python.FS.writeFile(`/lib/${name}`, decoded(text));
  }
  return { main: python.pyimport('main') };  // bare, it would be asked whether it is a promise
}

function decoded(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

const loaded = load();
const report = (job) => postMessage({ job: JSON.parse(job), changes: changes() });

const list = (folder) => python.FS.readdir(folder).filter((name) => !/^\.\.?$/.test(name));

function signature(name) {
  const { ino, size, mtime } = python.FS.stat(`/data/${name}`);
  return `${ino} ${size} ${+mtime}`;
}

/** Each becomes a new file, so that what the app has open stays whole. */
function receive(files) {
  for (const [name, bytes] of files) {
    if (signatures.delete(name)) python.FS.unlink(`/data/${name}`);
    if (!bytes) continue;
    python.FS.writeFile(`/data/${name}`, bytes);
    signatures.set(name, signature(name));
  }
}

/** By name, the bytes of each file that the app has changed; null for one that is gone. */
function changes() {
  const names = list('/data').filter((name) => !name.endsWith('.tmp')), found = new Map();
  for (const name of [...signatures.keys()].filter((name) => !names.includes(name))) {
    signatures.delete(name);
    found.set(name, null);
  }
  for (const name of names.filter((name) => signatures.get(name) !== signature(name))) {
    signatures.set(name, signature(name));
    found.set(name, python.FS.readFile(`/data/${name}`));
  }
  // A browser's user has no way to open the app's log, except in the console.
  if (found.get('errors.log')) console.error(new TextDecoder().decode(found.get('errors.log')));
  return found;
}

function takeAll(folder) {
  return list(folder).map((name) => {
    const bytes = python.FS.readFile(`${folder}/${name}`);
    python.FS.unlink(`${folder}/${name}`);
    return { name, bytes };
  });
}

async function obey({ start, files, key, screen, size, row, upload }) {
  if (start) program = (await loaded).main.Program(JSON.stringify(size), report);
  receive(files);
  if (start) return program.start(start.notice, start.place);
  if (files.size) program.reread([...files.keys()].join('/'));
  if (size) return program.resize(JSON.stringify(size));
  if (row !== undefined) return program.scroll_to(row);
  if (!upload) return program.press(key, screen ?? '');
  takeAll('/uploads');
  const path = `/uploads/${upload.name.replaceAll('/', '_')}`;
  python.FS.writeFile(path, upload.bytes);
  return program.press(`file ${path}`);
}

onmessage = async ({ data }) => {
  try {
    await obey(data);
    let answer = '';
    while (!answer) answer = program.advance();
    postMessage({ scene: JSON.parse(answer), changes: changes(), downloads: takeAll('/downloads') });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
