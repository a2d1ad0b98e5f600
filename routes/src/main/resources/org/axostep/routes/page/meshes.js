// Builds the three.js objects of a scene.

import { colour } from './dom.js';
import { Shape } from './shape.js';
import * as THREE from './three.js';
import { areaVector, chords, plus, times, unit } from './vectors.js';

/** Faces stand back a little, so that the edges on them are never swallowed. */
const BEHIND_EDGES = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 };

const positions = (points) =>
  new THREE.BufferGeometry().setAttribute('position', new THREE.Float32BufferAttribute(points.flat(), 3));

const segmentGeometry = (segments) => new THREE.LineSegmentsGeometry().setPositions(segments.flat(2));
const lineMaterial = (tone, linewidth, more) => new THREE.LineMaterial({ color: colour(tone), linewidth, ...more });

/** Drawn last and through everything, as a mark must be seen wherever it is. */
function onTop(object) {
  Object.assign(object.material, { depthTest: false, transparent: true });
  object.renderOrder = 1;
  return object;
}

/** A dot, a line or the outline and area of a face. */
export function markOf({ points, loops, triangles }, tone) {
  if (points.length === 1) {
    // A segment of almost no length shows as its round caps.
    const speck = [points[0], points[0].map((value, axis) => value + (Math.abs(value) + 1) * 1e-5 * (axis + 1))];
    return onTop(new THREE.LineSegments2(segmentGeometry([speck]), lineMaterial(tone, 11)));
  }
  const segments = loops?.flatMap((loop) => loop.map((p, i) => [loop.at(i - 1), p])) ?? chords(points);
  const mark = onTop(new THREE.LineSegments2(segmentGeometry(segments), lineMaterial(tone, 3)));
  if (triangles) {
    const wash = new THREE.MeshBasicMaterial({ color: colour(tone), opacity: 0.22, side: THREE.DoubleSide });
    mark.add(onTop(new THREE.Mesh(positions(triangles.flat()), wash)));
  }
  return mark;
}

export function dispose(root) {
  root.removeFromParent();
  root.traverse((object) => {
    object.geometry?.dispose();
    object.material?.dispose();
  });
}

/** The normal at each corner of a face's triangles. Within a curved face they are averaged, so that it looks smooth. */
function cornerNormals({ face, triangles, normal }) {
  if (face.kind === 'plane') return triangles.flat().map(() => normal);
  const sums = new Map();
  for (const triangle of triangles) {
    const own = unit(areaVector(triangle));
    for (const corner of triangle) sums.set(corner, plus(sums.get(corner) ?? [0, 0, 0], own));
  }
  return triangles.flat().map((corner) => unit(sums.get(corner)));
}

function matrixOf({ rotation: [a, b, c], translation: [x, y, z] }) {
  return new THREE.Matrix4().set(...a, x, ...b, y, ...c, z, 0, 0, 0, 1);
}

/** The parts of a scene. Those of one model share their geometry. */
export class Meshes {
  group = new THREE.Group();
  box = new THREE.Box3();
  /** The meshes that can be pointed at, each with its `shape`, `faceOf` triangle and `placed` as user data. */
  solids = [];
  edges = [];
  normals = [];
  /** The names of the colours in use. */
  tones = new Set();
  #geometries = new Map();
  #materials = new Map();

  /** `clip` lists the planes that cut the parts, and may change later. */
  constructor({ parts, marks, oriented }, clip) {
    this.clip = clip;
    for (const part of parts) this.#add(part, oriented);
    for (const mark of marks) this.group.add(markOf(mark, mark.tone));
    this.group.updateMatrixWorld(true);
  }

  #add({ model, placed, tone, glassy, ghost, isCut }, oriented) {
    if (!this.#geometries.has(model)) this.#geometries.set(model, this.#geometry(model, isCut));
    const { shape, surface, faceOf, outline, spikes, box } = this.#geometries.get(model);
    const holder = new THREE.Group();
    if (placed) holder.applyMatrix4(matrixOf(placed));
    this.group.add(holder);
    this.box.union(box.clone().applyMatrix4(holder.matrix));
    if (ghost) {
      holder.add(new THREE.LineSegments2(outline, lineMaterial('muted', 1, { transparent: true, opacity: 0.22 })));
      return;
    }
    const solid = new THREE.Mesh(surface, this.#faces(tone, glassy));
    solid.userData = { shape, faceOf, placed };
    const edges = new THREE.LineSegments2(outline, this.#lines('ink'));
    const normals = new THREE.LineSegments2(spikes, this.#lines('accent'));
    holder.add(solid, edges, normals);
    if (!glassy && faceOf.length && (!oriented || this.clip.length))
      holder.add(new THREE.Mesh(surface, this.#backs(oriented)));
    this.solids.push(solid);
    this.edges.push(edges);
    this.normals.push(normals);
  }

  #geometry(model, isCut) {
    const shape = new Shape(model);
    const outline = segmentGeometry(shape.edges.flatMap(({ points }) => chords(points)));
    const box = new THREE.Box3().setFromArray((model.shaded ?? model).points.flat());
    const spike = box.min.distanceTo(box.max) / 12;
    const spikes = segmentGeometry(
      shape.faces.map((face) => {
        const foot = Shape.middle(face);
        return [foot, plus(foot, times(face.normal, spike))];
      }),
    );
    const palette = Object.fromEntries(
      ['drawn', 'inferred', 'cut'].map((tone) => [tone, new THREE.Color(colour(tone)).toArray()]),
    );
    const faceOf = shape.faces.flatMap((face) => face.triangles.map(() => face.index));
    const colours = shape.faces.flatMap((face) => {
      const tone = isCut?.(face) ? 'cut' : face.face.inferred ? 'inferred' : 'drawn';
      this.tones.add(tone);
      return face.triangles.flat().flatMap(() => palette[tone]);
    });
    const surface = positions(shape.faces.flatMap((face) => face.triangles.flat()));
    surface.setAttribute('color', new THREE.Float32BufferAttribute(colours, 3));
    surface.setAttribute('normal', new THREE.Float32BufferAttribute(shape.faces.flatMap(cornerNormals).flat(), 3));
    return { shape, surface, faceOf, outline, spikes, box };
  }

  #faces(tone, glassy) {
    if (tone) this.tones.add(tone);
    return this.#material(
      `faces ${tone} ${glassy}`,
      () =>
        new THREE.MeshLambertMaterial({
          ...BEHIND_EDGES,
          ...(tone ? { color: colour(tone) } : { vertexColors: true }),
          ...(glassy && { transparent: true, opacity: 0.3, depthWrite: false, side: THREE.DoubleSide }),
        }),
    );
  }

  /** Before the orient stage a face may be turned inwards. After it, a back is seen only through a cut. */
  #backs(oriented) {
    if (!oriented) this.tones.add('reversed');
    const Material = oriented ? THREE.MeshBasicMaterial : THREE.MeshLambertMaterial;
    return this.#material(
      'backs',
      () => new Material({ ...BEHIND_EDGES, color: colour(oriented ? 'cut' : 'reversed'), side: THREE.BackSide }),
    );
  }

  #lines(tone) {
    return this.#material(`lines ${tone}`, () => lineMaterial(tone, 1.4));
  }

  #material(key, make) {
    if (!this.#materials.has(key)) this.#materials.set(key, Object.assign(make(), { clippingPlanes: this.clip }));
    return this.#materials.get(key);
  }
}
