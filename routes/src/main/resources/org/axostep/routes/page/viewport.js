// Maps a drawing's coordinates to the pixels of its pane.

import { minus, plus, times } from './vectors.js';

/** The share of the pane that a fitted drawing takes. */
const FILL = 0.84;

export class Viewport {
  scale = 1;
  yDown = true;
  #offset = [0, 0];

  toScreen([x, y]) {
    return [this.#offset[0] + x * this.scale, this.#offset[1] + (this.yDown ? y : -y) * this.scale];
  }

  toDrawing(pixel) {
    const [x, y] = times(minus(pixel, this.#offset), 1 / this.scale);
    return [x, this.yDown ? y : -y];
  }

  pan(pixels) {
    this.#offset = plus(this.#offset, pixels);
  }

  /** Zooms about a pixel, which stays where it is. */
  zoom(factor, pixel) {
    this.#offset = plus(pixel, times(minus(this.#offset, pixel), factor));
    this.scale *= factor;
  }

  /** Centres the points in a pane of this size; without points, a unit is a pixel. */
  fit(points, size) {
    this.scale = 1;
    this.#offset = [0, 0];
    if (!points.length) return;
    const extreme = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
    const [low, high] = [extreme(Math.min), extreme(Math.max)];
    const scale = FILL * Math.min(size[0] / (high[0] - low[0]), size[1] / (high[1] - low[1]));
    if (Number.isFinite(scale) && scale > 0) this.scale = scale;
    this.#offset = minus(times(size, 0.5), this.toScreen(times(plus(low, high), 0.5)));
  }
}
