// Pen strokes, with undo. A stroke is a list of [x, y] or [x, y, ms].

export class Sketch {
  edited = false;
  #done;
  #undone = [];

  /** Starts from the strokes of a message, or empty. */
  constructor(strokes = []) {
    this.#done = strokes.map(({ points, times }) => [points.map((p, i) => (times.length ? [...p, times[i]] : p))]);
  }

  get strokes() {
    return this.#done.flat();
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  /** Adds strokes that are undone as one. */
  add(strokes) {
    this.#done.push(strokes);
    this.#undone = [];
    this.edited = true;
  }

  undo() {
    this.#undone.push(this.#done.pop());
    this.edited = true;
  }

  redo() {
    this.#done.push(this.#undone.pop());
  }

  toJSON() {
    return { strokes: this.strokes.map((points) => ({ points })) };
  }
}
