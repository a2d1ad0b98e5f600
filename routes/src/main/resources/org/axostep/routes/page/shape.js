// A model's faces as triangles, and its faces, edges and corners as things to point at.

import { ShapeUtils, Vector2 } from './three.js';
import { areaVector, distance, least, length, mean, minus, cross, sides, unit } from './vectors.js';
import { number, point } from './words.js';

function triangles(loops, normal) {
  if (loops.length === 1 && loops[0].length === 3) return loops;
  const drop = least([0, 1, 2], (axis) => -Math.abs(normal[axis])) ?? 0;
  const [outer, ...holes] = loops.map((loop) => loop.map((p) => new Vector2(p[(drop + 1) % 3], p[(drop + 2) % 3])));
  const indices = ShapeUtils.triangulateShape(outer, holes);
  // Triangulating drops a last point that repeats the first, so the points are listed after it.
  const points = [outer, ...holes].flatMap((flat, i) => loops[i].slice(0, flat.length));
  return indices.map((triangle) => {
    const corners = triangle.map((i) => points[i]);
    return areaVector(corners)[drop] * normal[drop] < 0 ? corners.reverse() : corners;
  });
}

/** The faces and edges of a model of polygons. */
function flatParts({ points, faces, wires = [] }) {
  const edges = new Map();
  const add = (ends, face) => {
    const key = Math.min(...ends) * points.length + Math.max(...ends);
    if (!edges.has(key)) edges.set(key, { ends, points: ends.map((corner) => points[corner]), faces: [] });
    if (face !== undefined) edges.get(key).faces.push(face);
  };
  const shown = faces.map((face, index) => {
    for (const loop of face.loops) for (const ends of sides(loop.corners)) add(ends, index);
    const loops = face.loops.map((loop) => loop.corners.map((corner) => points[corner]));
    const normal = unit(areaVector(loops[0]));
    return { index, face, loops, normal, triangles: triangles(loops, normal) };
  });
  for (const { from, to } of wires) add([from, to]);
  return { faces: shown, edges: [...edges.values()] };
}

/** The same for a model with curves, from the server's triangles. Seams have no points, and are left out. */
function curvedParts({ faces, edges, shaded }) {
  const at = (indices) => indices.map((i) => shaded.points[i]);
  const runs = edges.map(({ from, to, curve }, i) => ({
    ends: [from, to],
    points: at(shaded.edges[i].points),
    faces: [],
    curve,
    mm: shaded.edges[i].length,
  }));
  const shown = faces.map((face, index) => {
    const loops = face.loops.map(({ uses = [] }) =>
      uses.flatMap(({ edge, reversed }) => {
        runs[edge].faces.push(index);
        return reversed ? runs[edge].points.toReversed() : runs[edge].points;
      }),
    );
    const pieces = shaded.faces[index].triangles.map(at);
    const normal = unit(areaVector(largest(pieces) ?? [[0, 0, 0]]));
    const drawn = loops.filter((loop) => loop.length);
    const { area } = shaded.faces[index];
    return { index, face, loops: drawn.length ? drawn : [pieces[0]], normal, triangles: pieces, area };
  });
  return { faces: shown, edges: runs.filter((run) => run.points.length) };
}

const largest = (pieces) => least(pieces, ([a, b, c]) => -length(cross(minus(b, a), minus(c, a))));

const millimetres = (value) => value && `${number(value)} mm`;

/** What a round face's surface is, in the order of its sizes. */
const SIZES = {
  cylinder: ([radius]) => ({ Radius: millimetres(radius) }),
  sphere: ([radius]) => ({ Radius: millimetres(radius) }),
  cone: ([, slope]) => ({ Angle: `${number((360 / Math.PI) * Math.atan(slope))}°` }),
  torus: ([major, minor]) => ({ Radius: millimetres(major), 'Tube radius': millimetres(minor) }),
};

export class Shape {
  constructor(model) {
    this.model = model;
    Object.assign(this, model.shaded ? curvedParts(model) : flatParts(model));
  }

  /** A point well inside a face, holes or not: the middle of its largest triangle. */
  static middle({ triangles: pieces, loops }) {
    return mean(largest(pieces) ?? loops[0]);
  }

  /** The number of things that `item` gives. */
  get size() {
    return this.faces.length + this.edges.length + this.model.points.length;
  }

  /** The faces, then the edges, then the corners. */
  item(index) {
    const edge = index - this.faces.length;
    if (edge < 0) return this.faceItem(index);
    return edge < this.edges.length ? this.edgeItem(this.edges[edge]) : this.cornerItem(edge - this.edges.length);
  }

  faceItem(index) {
    const { face, loops, normal, triangles: pieces, area } = this.faces[index];
    const flat = face.kind === 'plane';
    const facts = {
      Surface: !flat && face.kind,
      ...SIZES[face.kind]?.(face.surface.sizes),
      Area: `${number(area ?? pieces.reduce((sum, triangle) => sum + length(areaVector(triangle)), 0))} mm²`,
      Normal: flat && point(normal),
      Corners: face.loops.flatMap((loop) => loop.corners).length,
      'Inner loops': flat && loops.length - 1,
      Inferred: face.inferred && 'yes, not drawn',
    };
    return { title: `Face ${index}`, points: loops[0], loops, triangles: pieces, facts };
  }

  edgeItem({ ends, points, faces, curve, mm }) {
    const straight = !curve || curve.kind === 'line';
    const facts = {
      Curve: !straight && curve.kind,
      Radius: curve?.radii.map(millimetres).join(' and '),
      Length: millimetres(mm ?? distance(...points)),
      Direction: straight && point(unit(minus(points.at(-1), points[0]))),
      Faces: faces.join(' and '),
    };
    return { title: `Edge ${ends.join('–')}`, points, facts };
  }

  cornerItem(index) {
    const p = this.model.points[index];
    const facts = { At: `${point(p)} mm`, Edges: this.edges.filter(({ ends }) => ends.includes(index)).length };
    return { title: `Corner ${index}`, points: [p], facts };
  }
}
