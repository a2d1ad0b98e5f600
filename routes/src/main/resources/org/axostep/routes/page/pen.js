// Makes strokes from a pointer, or from keys that step along the isometric grid.

import { crossingNear, STEPS } from './grid.js';
import { distance, plus, times, towards } from './vectors.js';

/** The pixels from one dash to the next, and the share of that which is drawn. */
const DASH_PERIOD = 22;
const DASH_SHARE = 0.62;

/** A shorter stroke is a tap. */
const LEAST_PIXELS = 3;

const rounded = (p) => p.map((value) => Math.round(value * 100) / 100);

/** The distance along a stroke to each of its points. */
function run(stroke) {
  let sum = 0;
  return stroke.map((p, i) => (sum += i && distance(p.slice(0, 2), stroke[i - 1].slice(0, 2))));
}

/** Cuts a stroke into dashes, with one at each end. */
function dashed(stroke, period) {
  const reached = run(stroke);
  const dashes = Math.max(3, Math.round(reached.at(-1) / period));
  const step = reached.at(-1) / (dashes - 1 + DASH_SHARE);
  const at = (along) => {
    const i = Math.min(
      reached.findLastIndex((value) => value <= along),
      stroke.length - 2,
    );
    return towards(stroke[i], stroke[i + 1], (along - reached[i]) / (reached[i + 1] - reached[i] || 1));
  };
  return Array.from({ length: dashes }, (_, i) => [0, 0.5, 1].map((share) => at((i + share * DASH_SHARE) * step)));
}

export class Pen {
  dashes = false;
  #stroke = null;
  #nib = null;

  constructor(session, view) {
    this.session = session;
    this.view = view;
  }

  get isDown() {
    return this.#stroke !== null;
  }

  /** Starts or extends the stroke. */
  moveTo(pixel, milliseconds) {
    (this.#stroke ??= []).push([...this.view.viewport.toDrawing(pixel), Math.round(milliseconds)]);
    this.#show();
  }

  lift() {
    const stroke = this.#stroke;
    const pixel = 1 / this.view.viewport.scale;
    this.#stroke = null;
    this.#show();
    if (!stroke || run(stroke).at(-1) < LEAST_PIXELS * pixel) return;
    const strokes = this.dashes ? dashed(stroke, DASH_PERIOD * pixel) : [stroke];
    this.session.draw((sketch) => sketch.add(strokes.map((points) => points.map(rounded))));
  }

  cancel() {
    this.#stroke = null;
    this.#nib = null;
    this.#show();
  }

  /** Says whether the key was the pen's. A line drawn by keys is straight, so steps along two axes make a slope. */
  press({ key, shiftKey }) {
    const step = STEPS[key.toLowerCase()];
    if (!step && key !== 'Enter') return false;
    this.#nib ??= crossingNear(this.view.viewport.toDrawing(this.view.centre));
    if (step) {
      this.#nib = plus(this.#nib, times(step, shiftKey ? -1 : 1));
      this.#stroke &&= [this.#stroke[0], this.#nib];
    } else if (this.isDown) {
      this.lift();
    } else {
      this.#stroke = [this.#nib];
    }
    this.#show();
    return true;
  }

  #show() {
    this.view.overlay({ ink: this.#stroke?.map((p) => p.slice(0, 2)), nib: this.#nib });
  }
}
