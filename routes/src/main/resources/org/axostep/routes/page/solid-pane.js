// The solid pane: what it shows, its toggles, and what is pointed at.

import { byId, colour, html, onToggle, refill, within } from './dom.js';
import { Cursor, viewKey } from './keys.js';
import { dispose, markOf, Meshes } from './meshes.js';
import { sceneOf } from './scene.js';
import { SectionTool } from './section.js';
import { SolidView } from './solid-view.js';
import { Vector3 } from './three.js';
import { hideTooltip, showTooltip } from './tooltip.js';
import { distance, distanceToRun, eye, least, mean, project } from './vectors.js';

const ISOMETRIC = [1, -1, 1];
const ORBIT_STEP = Math.PI / 12;

/** How near, in pixels, the pointer must come to an edge or corner. */
const REACH = 7;

const LEGEND = {
  inferred: 'Inferred, not drawn',
  reversed: 'Back of a face',
  cut: 'Cut material',
  interfering: 'Interfering',
  near: 'Near',
  touching: 'Touching',
};

const inWorld = (mesh, point) => mesh.localToWorld(new Vector3(...point)).toArray();

function emptyNote({ trace, shown, sketching, busy }) {
  if (trace.space && !shown.space) return 'Still flat. The lift stage gives each corner its depth.';
  return trace.report && !sketching && !busy ? 'No solid. The report says why.' : 'The solid appears here.';
}

export class SolidPane {
  #canvas = byId('solid');
  #view = new SolidView(this.#canvas);
  #cursor = new Cursor();
  #visible = { edges: true, normals: false };
  #meshes = null;
  #highlight = null;
  #shown = [];
  #framed = {};

  /** `echo` is given what is pointed at, as it lies in the drawing. Throws if the browser has no WebGL. */
  constructor(session, echo) {
    Object.assign(this, { session, echo });
    this.section = new SectionTool(session, this.#view, () => this.#build());
    for (const name of ['edges', 'normals']) {
      onToggle(byId(name), (pressed) => {
        this.#visible[name] = pressed;
        this.#applyToggles();
      });
    }
    byId('fit-solid').addEventListener('click', () => this.#reset());
    const hover = (event) => this.#hover(event.buttons ? null : within(this.#canvas, event));
    this.#canvas.addEventListener('pointermove', hover);
    this.#canvas.addEventListener('pointerup', hover);
    this.#canvas.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && this.#point());
    this.#canvas.addEventListener('blur', () => this.#point());
    this.#canvas.addEventListener('keydown', (event) => this.#press(event));
  }

  show() {
    this.section.follow();
    this.#build();
    const empty = !this.#meshes.solids.length;
    byId('solid-note').textContent = empty ? emptyNote(this.session) : '';
    byId('triad').toggleAttribute('hidden', empty);
    for (const id of ['edges', 'normals', 'fit-solid']) byId(id).disabled = empty;
  }

  get #projection() {
    return this.session.shown.model(this.session.reading)?.projection;
  }

  #build() {
    const { trace, stage, reading } = this.session;
    const { clip } = this.section;
    const shown = [trace, stage, reading, clip.length];
    if (shown.every((value, i) => value === this.#shown[i])) return;
    this.#shown = shown;
    this.#point();
    if (this.#meshes) dispose(this.#meshes.group);
    this.#meshes = new Meshes(sceneOf(this.session, clip.length > 0), clip);
    this.#view.scene.add(this.#meshes.group);
    refill(
      byId('legend'),
      Object.entries(LEGEND)
        .filter(([tone]) => this.#meshes.tones.has(tone))
        .map(([tone, text]) => {
          const swatch = html('i');
          swatch.style.background = colour(tone);
          return html('li', {}, swatch, text);
        }),
    );
    this.#applyToggles();
    this.#frame();
  }

  /** A new input is seen as it was drawn. A changed one is framed again, from where the user turned it to. */
  #frame() {
    const { box } = this.#meshes;
    const { serial } = this.session;
    if (box.isEmpty()) return;
    if (serial !== this.#framed.serial || !this.#view.turned) this.#reset();
    else if (!box.equals(this.#framed.box)) this.#view.aim(box, this.#view.eye);
    this.#framed = { serial, box };
  }

  #reset() {
    if (this.#meshes.box.isEmpty()) return;
    const projection = this.#projection;
    this.#view.aim(this.#meshes.box, projection ? eye(projection.axes, this.session.trace.yDown) : ISOMETRIC);
    this.#view.turned = false;
  }

  #applyToggles() {
    for (const [name, visible] of Object.entries(this.#visible)) {
      for (const lines of this.#meshes[name]) lines.visible = visible;
    }
    this.#view.redraw();
  }

  #press(event) {
    const { shift, zoom, step, fit } = viewKey(event);
    if (shift) this.#view.orbit(shift[0] * ORBIT_STEP, shift[1] * ORBIT_STEP);
    else if (zoom) this.#view.zoom(zoom);
    else if (fit) this.#reset();
    else if (step) this.#step(step);
    else return;
    event.preventDefault();
  }

  #step(by) {
    const { solids } = this.#meshes;
    let index = this.#cursor.step(
      by,
      solids.reduce((sum, mesh) => sum + mesh.userData.shape.size, 0),
    );
    for (const mesh of solids) {
      const { shape } = mesh.userData;
      if (index < shape.size) return this.#point(mesh, shape.item(index));
      index -= shape.size;
    }
  }

  /** Points at the face under a pixel, or at one of its corners or edges if that is near. */
  #hover(pixel) {
    const hit = pixel && !this.section.clip.length && this.#view.hit(pixel, this.#meshes.solids);
    if (!hit) return this.#point();
    const { shape, faceOf } = hit.object.userData;
    const face = faceOf[hit.faceIndex];
    const onScreen = (point) => this.#view.toScreen(inWorld(hit.object, point));
    const edges = shape.edges.filter(({ faces }) => faces.includes(face));
    const corner = least(
      edges.flatMap(({ ends }) => ends),
      (each) => distance(pixel, onScreen(shape.model.points[each])),
      REACH,
    );
    const edge = least(edges, ({ points }) => distanceToRun(pixel, points.map(onScreen)), REACH);
    const item = corner !== undefined ? shape.cornerItem(corner) : edge ? shape.edgeItem(edge) : shape.faceItem(face);
    this.#point(hit.object, item, pixel);
  }

  /** Highlights an item of a mesh here and in the drawing, and shows its data; with none, clears all that. */
  #point(mesh, item, pixel) {
    if (!item && !this.#highlight) return;
    if (item?.title !== this.#highlight?.name || mesh?.parent !== this.#highlight?.parent) this.#mark(mesh, item);
    if (!item) return hideTooltip();
    const { placed } = mesh.userData;
    showTooltip(
      { ...item, text: placed && `of ${placed.name}, in its own coordinates` },
      this.#canvas,
      pixel ?? this.#view.toScreen(inWorld(mesh, mean(item.points))),
    );
  }

  #mark(mesh, item) {
    if (this.#highlight) dispose(this.#highlight);
    this.#highlight = item ? Object.assign(markOf(item, 'accent'), { name: item.title }) : null;
    mesh?.parent.add(this.#highlight);
    this.#view.redraw();
    const projection = this.#projection;
    const drawn = (points) => points.map((p) => project(projection, p));
    this.echo(item && projection && { points: drawn(item.points), loops: item.loops?.map(drawn) });
  }
}
