// Points and vectors as the messages hold them: arrays of two or three numbers.

export const plus = (a, b) => a.map((value, i) => value + b[i]);
export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const times = (a, factor) => a.map((value) => value * factor);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const length = (a) => Math.hypot(...a);
export const distance = (a, b) => length(minus(a, b));
export const unit = (a) => times(a, 1 / (length(a) || 1));
export const towards = (a, b, share) => plus(a, times(minus(b, a), share));
export const mean = (points) => times(points.reduce(plus), 1 / points.length);
export const cross2 = (a, b) => a[0] * b[1] - a[1] * b[0];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], cross2(a, b)];

/** Each corner of a loop with the one after it. */
export const sides = (loop) => loop.map((corner, i) => [corner, loop[(i + 1) % loop.length]]);

/** A loop's normal times its area. */
export const areaVector = (loop) =>
  times(
    sides(loop)
      .map(([a, b]) => cross(minus(a, loop[0]), minus(b, loop[0])))
      .reduce(plus),
    0.5,
  );

export function distanceToSegment(p, a, b) {
  const along = minus(b, a);
  const share = dot(minus(p, a), along) / (dot(along, along) || 1);
  return distance(p, towards(a, b, Math.max(0, Math.min(1, share))));
}

/** The straight pieces of an open run of points. A lone point is a piece of no length. */
export const chords = (points) => (points.length > 1 ? sides(points).slice(0, -1) : sides(points));

export const distanceToRun = (p, points) =>
  chords(points).reduce((nearest, [a, b]) => Math.min(nearest, distanceToSegment(p, a, b)), Infinity);

export const encloses = (loop, [x, y]) =>
  sides(loop).filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]))
    .length %
    2 ===
  1;

/** The item of least cost, if that is below the limit. */
export function least(items, cost, limit = Infinity) {
  let best;
  let lowest = limit;
  for (const item of items) {
    const value = cost(item);
    if (value < lowest) [best, lowest] = [item, value];
  }
  return best;
}

/** Where a point in space is drawn. */
export const project = ({ origin, axes }, p) =>
  [0, 1].map((i) => origin[i] + axes.x[i] * p[0] + axes.y[i] * p[1] + axes.z[i] * p[2]);

/** The direction from the part to the viewer of a drawing. */
export function eye({ x, y, z }, yDown) {
  return times(unit(cross([x[0], y[0], z[0]], [x[1], y[1], z[1]])), yDown ? -1 : 1);
}
