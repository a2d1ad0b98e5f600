// The section plane. While it moves the view clips the part; once it rests the server cuts the solid.

import { byId, colour, press, within } from './dom.js';
import { dispose } from './meshes.js';
import { planeOf } from './scene.js';
import * as THREE from './three.js';
import { cross, dot, least, length, mean, minus, plus, times, unit } from './vectors.js';

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** How far the drawn plane reaches past the part, as a share of the part's size. */
const OVERHANG = 0.07;

/** Below this share of its true length, the normal points too nearly at the viewer to drag along. */
const FORESHORTENED = 0.2;

function extent(points, direction) {
  const levels = points.map((p) => dot(p, direction));
  return [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
}

export class SectionTool {
  /** The planes that clip the view: one while the section is ahead of the server, else none. */
  clip = [];
  /** Positions count along `direction`, and the half towards `side` times that is taken away. */
  #plane = null;
  #points = [];
  #sheet = null;
  #corners = [];
  #moving = false;
  #buttons = [...document.querySelectorAll('button[data-axis]')];

  /** `onClip` is called when the view must switch from the server's halves to the clipped part. */
  constructor(session, view, onClip) {
    Object.assign(this, { session, view, onClip });
    byId('section').addEventListener('click', () => {
      if (this.#plane) session.override({ sections: [] });
      else this.#across(1);
    });
    for (const button of this.#buttons)
      button.addEventListener('click', () => this.#across(Number(button.dataset.axis)));
    byId('section-flip').addEventListener('click', () => this.#cut({ side: -this.#plane.side }));
    byId('section-slider').addEventListener('input', ({ target }) => this.#move({ offset: target.valueAsNumber }));
    for (const id of ['section-slider', 'section-offset']) {
      byId(id).addEventListener('change', ({ target }) => target.value && this.#cut({ offset: target.valueAsNumber }));
    }
    this.#listenToHandle(byId('section-handle'));
    view.addEventListener('frame', () => this.#placeHandle());
  }

  /** Takes the plane from the job, unless the user has moved it since. */
  follow() {
    const { shown, trace, reading, busy, overrides } = this.session;
    const model = !reading && trace.body('solids') && trace.model(0);
    const [cut] =
      model && ['section', 'write'].includes(shown.last) ? (overrides.sections ?? trace.options.sections) : [];
    this.#points = model ? (model.shaded ?? model).points : [];
    byId('section').disabled = !model;
    if (!cut || !this.#moving) {
      this.#plane = cut ? this.#described(planeOf(cut)) : null;
      if (!cut || !busy) this.clip.length = 0;
    }
    this.#show();
  }

  #described({ point, normal }) {
    const side = Math.sign(least(normal, (value) => -Math.abs(value)));
    const direction = times(normal, side);
    return { direction, side, offset: dot(point, direction) };
  }

  #across(axis) {
    const direction = AXES[axis];
    const { min, max, round } = this.#range(direction);
    this.#cut({ direction, side: this.view.eye[axis] < 0 ? -1 : 1, offset: round((min + max) / 2) });
  }

  #move(change) {
    this.#moving = true;
    this.#plane = { ...this.#plane, ...change };
    const { direction, side, offset } = this.#plane;
    const starting = !this.clip.length;
    this.clip[0] = new THREE.Plane(new THREE.Vector3(...times(direction, -side)), offset * side);
    if (starting) this.onClip();
    this.#show();
  }

  #cut(change) {
    this.#move(change);
    this.#moving = false;
    const { direction, side, offset } = this.#plane;
    this.session.override({ sections: [{ point: times(direction, offset), normal: times(direction, side) }] });
  }

  /** The part's extent across the plane, in round steps of a hundredth or less. */
  #range(direction = this.#plane.direction) {
    const [low, high] = extent(this.#points, direction);
    const step = 10 ** Math.floor(Math.log10((high - low) / 100));
    const round = (value) => Number((Math.round(value / step) * step).toPrecision(12));
    return { min: round(low), max: round(high), step, round };
  }

  #listenToHandle(handle) {
    let drag = null;
    handle.addEventListener('pointerdown', (event) => {
      handle.setPointerCapture(event.pointerId);
      const onScreen = (vector) => minus(this.view.toScreen(vector), this.view.toScreen([0, 0, 0]));
      const scale = Math.max(...AXES.map((axis) => length(onScreen(axis))));
      const along = onScreen(this.#plane.direction);
      const { offset } = this.#plane;
      drag = {
        start: within(this.view.canvas, event),
        offset,
        along: length(along) < FORESHORTENED * scale ? [0, -scale] : along,
      };
    });
    handle.addEventListener('pointermove', (event) => {
      if (!drag) return;
      const moved = dot(minus(within(this.view.canvas, event), drag.start), drag.along) / dot(drag.along, drag.along);
      const { min, max, round } = this.#range();
      this.#move({ offset: Math.max(min, Math.min(max, round(drag.offset + moved))) });
    });
    handle.addEventListener('lostpointercapture', () => {
      drag = null;
      if (this.#moving) this.#cut({});
    });
  }

  #show() {
    const plane = this.#plane;
    press(byId('section'), Boolean(plane));
    byId('section-bar').hidden = byId('section-handle').hidden = !plane;
    if (this.#sheet) dispose(this.#sheet);
    this.#sheet = null;
    if (plane) {
      const { min, max, step } = this.#range();
      Object.assign(byId('section-slider'), { min, max, step, value: plane.offset });
      byId('section-offset').value = Number(plane.offset.toPrecision(10));
      this.#buttons.forEach((button, axis) => press(button, plane.direction[axis] === 1));
      this.#addSheet();
      this.#placeHandle();
    }
    this.view.redraw();
  }

  #addSheet() {
    const { direction, offset } = this.#plane;
    const u = unit(
      cross(
        direction,
        least(AXES, (axis) => Math.abs(dot(axis, direction))),
      ),
    );
    const v = cross(direction, u);
    const [us, vs] = [extent(this.#points, u), extent(this.#points, v)];
    const grow = OVERHANG * Math.max(us[1] - us[0], vs[1] - vs[0]);
    const reach = (range, end) => range[end] + (end ? grow : -grow);
    this.#corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([i, j]) => plus(times(direction, offset), plus(times(u, reach(us, i)), times(v, reach(vs, j)))));
    const geometry = new THREE.BufferGeometry().setFromPoints(this.#corners.map((p) => new THREE.Vector3(...p)));
    const color = colour('accent');
    const wash = { color, transparent: true, opacity: 0.07, depthWrite: false, side: THREE.DoubleSide };
    this.#sheet = new THREE.LineLoop(geometry, new THREE.LineBasicMaterial({ color }));
    this.#sheet.add(new THREE.Mesh(geometry.clone().setIndex([0, 1, 2, 0, 2, 3]), new THREE.MeshBasicMaterial(wash)));
    this.view.scene.add(this.#sheet);
  }

  /** The handle sits on the middle of the sheet's highest side. */
  #placeHandle() {
    if (!this.#plane) return;
    const middles = this.#corners.map((p, i) => this.view.toScreen(mean([p, this.#corners.at(i - 1)])));
    const [x, y] = least(middles, (pixel) => pixel[1]) ?? [0, 0];
    Object.assign(byId('section-handle').style, { left: `${x}px`, top: `${y}px` });
  }
}
