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

export class Shape {
  constructor(model) {
    this.model = model;
    this.faces = model.faces.map((face, index) => {
      const loops = face.loops.map((loop) => loop.corners.map((corner) => model.points[corner]));
      const normal = unit(areaVector(loops[0]));
      return { index, face, loops, normal, triangles: triangles(loops, normal) };
    });
    const edges = new Map();
    const add = (ends, face) => {
      const key = Math.min(...ends) * model.points.length + Math.max(...ends);
      if (!edges.has(key)) edges.set(key, { ends, faces: [] });
      if (face) edges.get(key).faces.push(face.index);
    };
    for (const face of this.faces)
      for (const loop of face.face.loops) for (const ends of sides(loop.corners)) add(ends, face);
    for (const { from, to } of model.wires ?? []) add([from, to]);
    this.edges = [...edges.values()];
  }

  /** A point well inside a face, holes or not: the middle of its largest triangle. */
  static middle({ triangles: pieces, loops }) {
    return mean(least(pieces, ([a, b, c]) => -length(cross(minus(b, a), minus(c, a)))) ?? loops[0]);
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
    const { face, loops, normal, triangles: pieces } = this.faces[index];
    const area = pieces.reduce((sum, triangle) => sum + length(areaVector(triangle)), 0);
    const facts = {
      Area: `${number(area)} mm²`,
      Normal: point(normal),
      Corners: loops.flat().length,
      'Inner loops': loops.length - 1,
      Inferred: face.inferred && 'yes, not drawn',
    };
    return { title: `Face ${index}`, points: loops[0], loops, triangles: pieces, facts };
  }

  edgeItem({ ends, faces }) {
    const points = ends.map((corner) => this.model.points[corner]);
    const facts = {
      Length: `${number(distance(...points))} mm`,
      Direction: point(unit(minus(points[1], points[0]))),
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
