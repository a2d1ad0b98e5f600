// Draws a figure as SVG, and finds what lies under a pixel.

import { svg } from './dom.js';
import { gridLines } from './grid.js';
import { hideTooltip, showTooltip } from './tooltip.js';
import { cross2, distanceToRun, encloses, least, length, mean, sides, times } from './vectors.js';
import { Viewport } from './viewport.js';

/** How near, in pixels, the pointer must come to a line or corner. */
const REACH = 9;
const MARK_RADIUS = 11;

/** Hues this far apart never repeat, and neighbours differ most. */
const GOLDEN_ANGLE = 137.5;

const area = (loop) => Math.abs(sides(loop).reduce((sum, [a, b]) => sum + cross2(a, b), 0));

export class DrawingView {
  viewport = new Viewport();
  #figure;
  #grid = false;
  #size = [0, 0];
  /** Until the user moves the drawing or draws on it, it follows the pane's size. */
  #fitted = false;
  #overlay = {};
  #content = svg('g');
  #top = svg('g');

  constructor(element) {
    this.element = element;
    element.append(this.#content, this.#top);
    new ResizeObserver(() => (this.#fitted ? this.fit() : this.#draw())).observe(element);
  }

  show(figure) {
    this.#figure = figure;
    this.viewport.yDown = figure.yDown;
    this.#overlay.highlight = null;
    this.#draw();
  }

  get centre() {
    return times(this.#size, 0.5);
  }

  set grid(shown) {
    this.#grid = shown;
    this.#draw();
  }

  fit() {
    const { width, height } = this.element.getBoundingClientRect();
    const { inferred, ...drawn } = this.#figure.lines;
    const points = Object.values(drawn).flat(2);
    this.viewport.fit(points, [width, height]);
    this.#fitted = points.length > 0;
    this.#draw();
  }

  /** Pans by pixels, then zooms about a pixel. */
  move(pixels, factor = 1, about = this.centre) {
    this.viewport.pan(pixels);
    this.viewport.zoom(factor, about);
    this.#fitted = false;
    this.#draw();
  }

  /** Sets some of what lies over the figure: `highlight` (an item), `marks` (labelled lines), `ink` and `nib`. */
  overlay(parts) {
    Object.assign(this.#overlay, parts);
    const { highlight, marks = [], ink, nib } = this.#overlay;
    const outline = highlight && (highlight.loops?.map((loop) => [...loop, loop[0]]) ?? [highlight.points]);
    const style = outline?.[0].length === 1 ? 'spot' : highlight?.loops ? 'highlight' : 'highlight open';
    this.#top.replaceChildren(
      ...[
        outline && this.#path(style, outline),
        ink && this.#path('ink', [ink]),
        nib && this.#path('spot', [[nib]]),
        ...marks.map((mark) => this.#mark(mark)),
      ].filter(Boolean),
    );
  }

  /** Everything that can be pointed at, or the edges alone. */
  items(edgesOnly) {
    const { faults, faces, edges, curves, corners } = this.#figure;
    return edgesOnly ? edges : [...faults, ...faces, ...edges, ...curves, ...corners];
  }

  itemAt(pixel, edgesOnly) {
    const at = this.viewport.toDrawing(pixel);
    const gap = ({ points }) => distanceToRun(at, points);
    const nearest = (items) => least(items, gap, REACH / this.viewport.scale);
    const { faults, corners, edges, curves, faces } = this.#figure;
    if (edgesOnly) return nearest(edges);
    return (
      nearest(faults) ??
      nearest(corners) ??
      nearest([...edges, ...curves]) ??
      least(
        faces.filter((face) => encloses(face.points, at)),
        (face) => area(face.points),
      )
    );
  }

  /** Highlights an item and shows its data, or with no item clears both. */
  point(item, pixel) {
    this.overlay({ highlight: item });
    if (!item) return hideTooltip();
    showTooltip(
      { ...item, facts: item.describe?.() },
      this.element,
      pixel ?? this.viewport.toScreen(mean(item.points)),
    );
  }

  #draw() {
    const { width, height } = this.element.getBoundingClientRect();
    this.#size = [width, height];
    const { lines, faces, corners, showCorners, labels, captions, faults, measures } = this.#figure;
    const grid = this.#grid
      ? gridLines(this.viewport.toDrawing(this.centre), length(this.centre) / this.viewport.scale)
      : [];
    this.#content.replaceChildren(
      svg(
        'g',
        {},
        this.#path('grid', grid),
        faces.map((face, i) => this.#path('face', face.loops, { fill: `hsl(${i * GOLDEN_ANGLE} 80% 48%)` })),
        Object.entries(lines).map(([style, polylines]) => this.#path(style, polylines)),
        showCorners &&
          this.#path(
            'corners',
            corners.map((corner) => corner.points),
          ),
        labels.map((label) => this.#label(label)),
        captions.map((caption) => this.#caption(caption)),
        [...measures, ...faults].map((mark) => this.#mark(mark)),
      ),
    );
    this.overlay({});
  }

  /** One element for all the polylines keeps ten thousand lines quick. A lone point shows as a dot. */
  #path(style, polylines, attributes = {}) {
    const pixels = (points) => points.map((p) => this.viewport.toScreen(p).map((value) => value.toFixed(1))).join(' ');
    const d = polylines.map((points) => `M${pixels(points)}${points.length === 1 ? 'h0' : ''}`).join('');
    return d && svg('path', { class: style, d, ...attributes });
  }

  #label({ at, height, text }) {
    const [x, y] = this.viewport.toScreen(at);
    const label = svg('text', { x, y }, text);
    label.style.fontSize = `${height * this.viewport.scale}px`;
    return label;
  }

  #caption({ at, text }) {
    const [x, y] = this.viewport.toScreen(at);
    return svg('text', { class: 'caption', x, y: y - MARK_RADIUS / 2 }, text);
  }

  #mark({ points, label, style = '' }) {
    const [x, y] = this.viewport.toScreen(mean(points));
    return svg(
      'g',
      { class: `mark ${style}` },
      points.length > 1
        ? [
            this.#path('', [points]),
            svg('text', { x, y, 'text-anchor': 'middle', 'dominant-baseline': 'central' }, label),
          ]
        : [
            svg('circle', { cx: x, cy: y, r: MARK_RADIUS }),
            svg('text', { x: x + MARK_RADIUS, y: y - MARK_RADIUS }, label),
          ],
    );
  }
}
