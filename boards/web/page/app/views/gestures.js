// Turns fingers, a mouse and its wheel into taps and moves.
const TAP_SLOP = 8;  // pixels by which a tap may wander

/** A move takes each place p to scale * p + (x, y). */
export const STILL = { scale: 1, x: 0, y: 0 };

/** Returns the move that does `first` and then `second`. */
export const joined = (first, second) => ({
  scale: first.scale * second.scale,
  x: second.scale * first.x + second.x,
  y: second.scale * first.y + second.y,
});

const moveFrom = (from, to, scale) => ({ scale, x: to.x - scale * from.x, y: to.y - scale * from.y });

/** Returns the middle of the pointers, and the distance between the first two. */
function grip(pointers) {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

export function watchGestures(element, onTap, onMove) {
  const pointers = new Map();
  let isTap = false;
  const placeOf = (event) => {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  element.addEventListener('pointerdown', (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    isTap = pointers.size === 1;
  });
  element.addEventListener('pointermove', (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip(pointers), place = placeOf(event);
    if (isTap && Math.hypot(place.x - before.x, place.y - before.y) < TAP_SLOP) return;
    isTap = false;
    pointers.set(event.pointerId, place);
    const after = grip(pointers);
    onMove(moveFrom(before, after, before.span && after.span ? after.span / before.span : 1));
  });
  element.addEventListener('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && isTap) onTap(placeOf(event));
  });
  element.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId));
  // Or Chrome takes a quick drag for a fling, and spends the next tap on stopping it.
  element.addEventListener('touchstart', (event) => event.preventDefault(), { passive: false });
  element.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1), place = placeOf(event);
    const rate = event.ctrlKey ? 0.01 : 0.002;  // a pinch on a touchpad comes with Ctrl
    onMove(moveFrom(place, place, Math.exp(-Math.max(-1, Math.min(rate * pixels, 1)))));
  }, { passive: false });
}
