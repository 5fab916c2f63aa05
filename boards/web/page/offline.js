// The service worker. The build puts RELEASE and FILES, with each file's SHA-256, before this.
// A release's code is in a folder named RELEASE, so no page can load files of two releases.
// Data are in IndexedDB, which it never touches.
const PREFIX = `pocketfit ${registration.scope} `;
const CACHE = PREFIX + RELEASE;
// A browser runs these only if they come with the right type, whatever the host says.
const TYPES = { js: 'text/javascript', wasm: 'application/wasm', css: 'text/css' };

/** Fetches a file of this release. Any other reply, such as a hotel's login page, is an error. */
async function fetchChecked(name) {
  const response = await fetch(name, { cache: 'reload', integrity: `sha256-${FILES[name]}` });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  const type = TYPES[name.split('.').pop()] ?? response.headers.get('Content-Type');
  return new Response(await response.blob(), { headers: { 'Content-Type': type } });
}

async function install() {
  const names = Object.keys(FILES), responses = await Promise.all(names.map(fetchChecked));
  const cache = await caches.open(CACHE);
  await Promise.all(names.map((name, index) => cache.put(name, responses[index])));
  await skipWaiting();
}

const ourCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** An open page of an older release still finds its own files. */
async function answer(request) {
  for (const cacheName of [CACHE, ...await ourCaches()]) {
    const response = await caches.match(request, { cacheName, ignoreSearch: true });
    if (response) return response;
  }
  return fetch(request);
}

async function dropOlderReleases(pageScript) {
  const pages = await clients.matchAll({ includeUncontrolled: true });
  if (pages.length > 1 || !pageScript.includes(RELEASE) || registration.installing || registration.waiting) return;
  for (const name of await ourCaches()) {
    if (name !== CACHE) await caches.delete(name);
  }
}

addEventListener('install', (event) => event.waitUntil(install()));
addEventListener('activate', (event) => event.waitUntil(clients.claim()));
addEventListener('fetch', (event) => event.respondWith(answer(event.request)));
addEventListener('message', (event) => event.waitUntil(dropOlderReleases(event.data)));
