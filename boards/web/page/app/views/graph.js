// The graph. While the app works out a new window, the last picture moves with the finger.
import { PAPER, palette } from '../colours.js';
import { fill, make, offerFocus } from '../dom.js';
import { STILL, joined, watchGestures } from './gestures.js';
import { rowsOf } from './lines.js';
import { clip, cursorPlace, paint, paintCursor } from './paint.js';

const WHOLE = 1e6;  // the frame's width or height, in the key "window"
const MOST_SCALE = 100;  // of one request
const LABEL_HEIGHT = 24;  // of the strip of x's labels

export class GraphView {
  #canvas = make('canvas', { role: 'img', tabindex: 0 });
  #words = make('div', { class: 'lines', 'aria-live': 'polite' });
  element = make('div', { class: 'graph' }, this.#canvas, this.#words);
  #still = make('canvas');  // the picture as the app drew it
  #picture;
  #colours;
  #sent = STILL;  // the move that the app is working on
  #unsent = STILL;
  #isPaintDue = false;

  constructor(device, page) {
    this.page = page;
    watchGestures(this.#canvas, (place) => this.#tap(place), (move) => this.#move(move));
  }

  show({ picture, body }) {
    const [width, height] = picture.size, canvas = this.#canvas;
    this.#picture = picture;
    this.#colours = palette();
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    for (const one of [canvas, this.#still]) {
      Object.assign(one, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
    }
    paint(this.#scaled(this.#still), picture, this.#colours, `13px ${getComputedStyle(this.#words).fontFamily}`);
    const words = picture.shapes.filter(([kind, , text]) => kind === 'text' && Number.isNaN(Number(text)));
    canvas.setAttribute('aria-label', ['Graph', ...new Set(words.map(([, , text]) => text))].join(', '));
    fill(this.#words, body.lines, () => rowsOf(body.lines));
    offerFocus(canvas);
    this.#paintSoon();
  }

  #tap({ x, y }) {
    if (this.#unsent === STILL) this.page.tap(`point ${Math.round(x)} ${Math.round(y)}`);
  }

  #move(move) {
    const unsent = joined(this.#unsent, move);
    if (unsent.scale > MOST_SCALE || unsent.scale < 1 / MOST_SCALE) return;
    this.#unsent = unsent;
    this.#paintSoon();
    if (this.#sent === STILL) this.#sendMoves();
  }

  /** Sends one move at a time. Those that come meanwhile are joined into the next. */
  async #sendMoves() {
    while (this.#unsent !== STILL && this.element.isConnected) {
      [this.#sent, this.#unsent] = [this.#unsent, STILL];
      await this.page.tap(`window ${edgesAfter(this.#sent, this.#picture.frame).join(' ')}`);
      this.#sent = STILL;
      this.#paintSoon();
    }
  }

  #paintSoon() {
    if (!this.#isPaintDue) requestAnimationFrame(() => this.#paint());
    this.#isPaintDue = true;
  }

  #paint() {
    this.#isPaintDue = false;
    const context = this.#scaled(this.#canvas), { size, frame, cursor } = this.#picture;
    const { scale, x, y } = joined(this.#sent, this.#unsent), [left, top, width, height] = frame;
    const place = (box, ...target) => {
      context.save();
      clip(context, box);
      context.fillStyle = this.#colours[PAPER];
      context.fillRect(...box);
      context.drawImage(this.#still, ...box.map((one) => one * this.#still.width / size[0]), ...target);
      context.restore();
    };
    context.clearRect(0, 0, ...size);
    context.drawImage(this.#still, 0, 0, ...size);
    if (this.#sent !== STILL || this.#unsent !== STILL) {
      const across = [scale * left + x, scale * width], down = [scale * top + y, scale * height];
      const below = top + height + 1;
      place(frame, across[0], down[0], across[1], down[1]);
      place([0, below, size[0], LABEL_HEIGHT], x, below, scale * size[0], LABEL_HEIGHT);
      place([0, top, left - 1, height], 0, down[0], left - 1, down[1]);
    }
    if (cursor.length) {
      const [column, row] = cursorPlace(cursor);
      paintCursor(context, this.#colours[cursor[0]], scale * column + x, scale * row + y);
    }
  }

  #scaled(canvas) {
    const context = canvas.getContext('2d'), scale = canvas.width / this.#picture.size[0];
    context.setTransform(scale, 0, 0, scale, 0, 0);
    return context;
  }
}

/** Returns the left, bottom, right and top of what a move brings into the frame. */
function edgesAfter({ scale, x, y }, [left, top, width, height]) {
  const across = (column) => ((column - x) / scale - left) / width;
  const up = (row) => (top + height - (row - y) / scale) / height;
  return [across(left), up(top + height), across(left + width), up(top)].map((share) => Math.round(WHOLE * share));
}
