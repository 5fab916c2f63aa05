// The roles of lib/pocketplot/colours.py, in its order. style.css gives each a light and a dark colour.
export const ROLES = [
  'paper', 'band', 'grid', 'ink', 'muted', 'accent', 'alert',
  'series1', 'series2', 'series3', 'series4', 'series5', 'shade',
];
export const [PAPER, BAND, ACCENT] = ['paper', 'band', 'accent'].map((role) => ROLES.indexOf(role));

/** Returns the present colour of each role. */
export function palette() {
  const style = getComputedStyle(document.documentElement);
  return ROLES.map((role) => style.getPropertyValue(`--${role}`));
}
