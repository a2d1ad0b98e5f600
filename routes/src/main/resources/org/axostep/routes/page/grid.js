// The isometric grid, in a sketch's coordinates.

import { cross2, plus, times } from './vectors.js';

const PITCH = 28;
const ACROSS = (PITCH * Math.sqrt(3)) / 2;

/** A finer grid would be a grey wash. */
const MOST_LINES = 300;

/** One step along each axis. */
export const STEPS = { x: [ACROSS, PITCH / 2], y: [ACROSS, -PITCH / 2], z: [0, -PITCH] };

/** A crossing of the grid within a step of a point. */
export function crossingNear(p) {
  const cell = cross2(STEPS.x, STEPS.y);
  return plus(
    times(STEPS.x, Math.round(cross2(p, STEPS.y) / cell)),
    times(STEPS.y, Math.round(cross2(STEPS.x, p) / cell)),
  );
}

/** Lines that cover a circle. */
export function gridLines(centre, radius) {
  const reach = Math.ceil(radius / ACROSS) + 2;
  const origin = crossingNear(centre);
  const lines = [];
  for (const [along, across] of reach > MOST_LINES
    ? []
    : [
        ['x', 'z'],
        ['y', 'z'],
        ['z', 'x'],
      ]) {
    for (let i = -reach; i <= reach; i++) {
      const middle = plus(origin, times(STEPS[across], i));
      lines.push([-2, 2].map((end) => plus(middle, times(STEPS[along], end * reach))));
    }
  }
  return lines;
}
