// The keys that both panes share.

const ZOOM = 1.25;

const KEYS = {
  arrowleft: { shift: [-1, 0] },
  arrowright: { shift: [1, 0] },
  arrowup: { shift: [0, -1] },
  arrowdown: { shift: [0, 1] },
  '+': { zoom: ZOOM },
  '=': { zoom: ZOOM },
  '-': { zoom: 1 / ZOOM },
  0: { fit: true },
  n: { step: 1 },
  p: { step: -1 },
};

export const viewKey = ({ key, ctrlKey, metaKey, altKey }) =>
  (!ctrlKey && !metaKey && !altKey && KEYS[key.toLowerCase()]) || {};

/** A place in a list that N and P walk round. */
export class Cursor {
  index = -1;

  step(by, size) {
    const from = this.index < 0 && by < 0 ? 0 : this.index;
    this.index = size ? (from + by + size) % size : -1;
    return this.index;
  }
}
