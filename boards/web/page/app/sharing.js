// Ways out for a file that the app has written: the system's share sheet, or a download.
import { make, pageButton } from './dom.js';

const TYPES = { csv: 'text/csv', svg: 'image/svg+xml', txt: 'text/plain' };
const PNG_SCALE = 3;
const KEEP_URL_MS = 60000;

const endingOf = (name) => name.split('.').pop();
const canShare = (file) => navigator.canShare?.({ files: [file] }) ?? false;

function urlOf(file) {
  const url = URL.createObjectURL(file);
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MS);
  return url;
}

/** Downloads the file at once if there is no choice to make. Sharing needs a tap of its own. */
export async function deliver(page, { name, bytes }) {
  const file = new File([bytes], name, { type: TYPES[endingOf(name)] });
  const isGraph = endingOf(name) === 'svg';
  if (!isGraph && !canShare(file)) return download(page, file);
  const image = isGraph ? make('img', { src: urlOf(file), alt: 'The graph' }) : null;
  const files = image ? [await pngOf(image, name), file] : [file];
  const ways = files.flatMap((one) => {
    const kind = { txt: 'text' }[endingOf(one.name)] ?? endingOf(one.name).toUpperCase();
    const save = pageButton(`Save ${kind}`, () => download(page, one), { class: 'outlined' });
    return canShare(one) ? [pageButton(`Share ${kind}`, () => share(page, one), { class: 'main' }), save] : [save];
  });
  page.openSheet(isGraph ? 'The graph' : name, make('div', { class: 'ways' }, image, ...ways));
}

async function pngOf(image, svgName) {
  await image.decode();
  const canvas = make('canvas', { width: PNG_SCALE * image.naturalWidth, height: PNG_SCALE * image.naturalHeight });
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve, 'image/png'));
  return new File([blob], svgName.replace(/svg$/, 'png'), { type: 'image/png' });
}

function download(page, file) {
  make('a', { href: urlOf(file), download: file.name }).click();
  page.closeSheet();
  page.say(`Saved as ${file.name}`);
}

async function share(page, file) {
  try {
    await navigator.share({ files: [file] });
    page.closeSheet();
  } catch (error) {
    if (error.name !== 'AbortError') download(page, file);  // unless the person has cancelled
  }
}
