// Paints the list of shapes that canvas.py makes. Sizes are in CSS pixels, and places in tenths of one.
import { PAPER } from '../colours.js';

const CHAR_WIDTH = 8, LINE_HEIGHT = 22;  // as in canvas.py
const LINE_WIDTH = 2, CURSOR_RADIUS = 9;
const toPixels = (tenths) => tenths / 10 + 0.5;  // the middle of the pixel

export function paint(context, { frame, shapes }, colours, font) {
  context.font = font;
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  for (const [kind, colour, ...values] of shapes) {
    context.save();
    context.fillStyle = context.strokeStyle = colours[colour];
    if (kind !== 'rect' && kind !== 'text') clip(context, frame);
    PAINTERS[kind](context, ...values, colours[PAPER]);
    context.restore();
  }
}

export function paintCursor(context, colour, x, y) {
  context.strokeStyle = colour;
  context.lineWidth = LINE_WIDTH;
  context.beginPath();
  context.arc(x, y, CURSOR_RADIUS, 0, 2 * Math.PI);
  context.stroke();
}

export const cursorPlace = ([, x, y]) => [toPixels(x), toPixels(y)];

export function clip(context, box) {
  context.beginPath();
  context.rect(...box);
  context.clip();
}

function trace(context, places) {
  for (let at = 0; at < places.length; at += 2) {
    context[at ? 'lineTo' : 'moveTo'](toPixels(places[at]), toPixels(places[at + 1]));
  }
}

const PAINTERS = {
  rect(context, x, y, width, height) {
    const scale = context.getTransform().a, snap = (value) => Math.round(value * scale) / scale;
    context.fillRect(snap(x), snap(y), snap(x + width) - snap(x), snap(y + height) - snap(y));
  },
  text(context, text, x, y) {
    context.fillText(text, x, y + LINE_HEIGHT / 2, [...text].length * CHAR_WIDTH);
  },
  line(context, dashes, places) {
    const runs = dashes.match(/#+|\.+/g);
    context.setLineDash(runs.length > 1 ? runs.map((run) => LINE_WIDTH * run.length) : []);
    context.lineWidth = LINE_WIDTH;
    context.beginPath();
    trace(context, places);
    context.stroke();
  },
  discs(context, radius, isHollow, centres, paper) {
    context.lineWidth = 1.5;
    if (isHollow) context.fillStyle = paper;
    for (let at = 0; at < centres.length; at += 2) {
      context.beginPath();
      context.arc(toPixels(centres[at]), toPixels(centres[at + 1]), radius / 10, 0, 2 * Math.PI);
      context.fill();
      if (isHollow) context.stroke();
    }
  },
  polygons(context, polygons) {
    context.beginPath();
    for (const corners of polygons) trace(context, corners);
    context.fill();
  },
};
