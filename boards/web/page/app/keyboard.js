// A real keyboard's keys, under the names that the app gives them.
const NAMES = {
  Enter: 'enter', Tab: 'tab', Escape: 'back', Backspace: 'erase', Delete: 'delete',
  ArrowUp: 'up', ArrowDown: 'down', ArrowLeft: 'left', ArrowRight: 'right',
  Home: 'home', End: 'end', PageUp: 'pageup', PageDown: 'pagedown',
};
const SHORTCUTS = { z: 'undo', Z: 'redo', y: 'redo' };  // with Ctrl or Cmd
const SCROLLING = /^(Arrow|Page|Home|End)/;

/** Returns the app's key for an event, or nothing if the event is the browser's. */
export function keyOf(event, scrollsByKeys) {
  const { key, target } = event;
  if (key === 'Escape') return 'back';
  if (target.closest?.('input, textarea') || (scrollsByKeys && SCROLLING.test(key))) return null;
  // Shift-Tab leads to the buttons, where Tab, Enter and Space work as on any page.
  const isOnButton = target.closest?.('button:not([role^="menuitem"])');
  if (isOnButton ? /^(Tab|Enter| )$/.test(key) : key === 'Tab' && event.shiftKey) return null;
  if (key === ' ' && target.closest?.('[role="menu"]')) return 'enter';
  if (event.metaKey || (event.ctrlKey && !event.altKey)) return SHORTCUTS[key];
  return NAMES[key] ?? (/^\P{C}$/u.test(key) ? key : null);
}
