// Numbers and counts as text.

const LARGE = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Rounding noise reads as 0. Thousands are parted by a thin space, as a comma parts coordinates. */
export function number(value) {
  if (Math.abs(value) < 1e-7) return '0';
  return (Math.abs(value) < 1 ? SMALL : LARGE).format(value).replaceAll(',', '\u202f');
}

export const point = (coordinates) => coordinates.map(number).join(', ');

export const count = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
