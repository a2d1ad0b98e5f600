// Sets a known length or the axes from edges that the user picks.

import { ask, byId } from './dom.js';
import { trueLength } from './figure.js';
import { cross2, eye, minus, times, unit } from './vectors.js';

const AXES = ['x', 'y', 'z'];

/** The sine of 5 degrees: lines meant to be parallel are drawn within that, even by hand. */
const PARALLEL = 0.087;

/**
 * Edges have no direction, so X is turned to the right and Z upwards. Y's direction then decides whether the part is
 * seen from above or from below.
 */
function directed([x, y, z], yDown, fromAbove) {
  const turned = (vector, keep) => times(vector, keep ? 1 : -1);
  const right = turned(x, x[0] >= 0);
  const above = cross2(right, y) > 0 !== yDown;
  return { x: right, y: turned(y, above === fromAbove), z: turned(z, z[1] > 0 !== yDown) };
}

export class Measure {
  #tool = null;
  #picked = [];

  constructor(session, view, onDone) {
    Object.assign(this, { session, view, onDone });
  }

  get active() {
    return this.#tool !== null;
  }

  /** Starts afresh with the tool 'length' or 'axes'; any other stops measuring. */
  use(tool) {
    this.#tool = ['length', 'axes'].includes(tool) ? tool : null;
    this.#picked = [];
    this.#show();
  }

  async pick({ points }) {
    const direction = ([from, to]) => unit(minus(to, from));
    if (this.#picked.some((edge) => Math.abs(cross2(direction(edge), direction(points))) < PARALLEL)) {
      byId('prompt').textContent = `That edge runs along an axis that is set. Click ${this.#missing()}.`;
      return;
    }
    this.#picked.push(points);
    this.#show();
    if (this.#missing()) return;
    const edges = this.#picked;
    const model = this.session.trace.model(this.session.reading);
    const fields = edges.map((edge, i) => ({
      label: edges.length > 1 ? `Edge along ${AXES[i].toUpperCase()}, in mm` : 'Length in mm',
      attributes: {
        type: 'number',
        min: 0.001,
        step: 'any',
        value: Number(trueLength(model, edge)?.toPrecision(6)) || '',
      },
    }));
    const answers = await ask(
      edges.length > 1 ? 'How long are these edges?' : 'How long is this edge?',
      'Apply',
      fields,
    );
    if (answers) this.session.override(this.#options(edges, answers.map(Number), model));
    this.onDone();
  }

  #options(edges, lengths, model) {
    if (edges.length === 1) return { lengths: [{ from: edges[0][0], to: edges[0][1], mm: lengths[0] }] };
    const { yDown } = this.session.trace;
    const fromAbove = !model?.projection || eye(model.projection.axes, yDown)[2] >= 0;
    const vectors = edges.map(([from, to], i) => times(minus(to, from), 1 / lengths[i]));
    return { axes: directed(vectors, yDown, fromAbove), lengths: [] };
  }

  /** The edge to pick next, in words. */
  #missing() {
    const next = this.#picked.length;
    if (this.#tool === 'length') return next === 0 && 'an edge whose length you know';
    return this.#tool === 'axes' && next < AXES.length && `an edge along ${AXES[next].toUpperCase()}`;
  }

  #show() {
    const axes = this.#tool === 'axes';
    const marks = this.#picked.map((points, i) => ({
      points,
      ...(axes && { label: AXES[i].toUpperCase(), style: `axis-${AXES[i]}` }),
    }));
    this.view.overlay({ marks });
    byId('prompt').textContent = this.#missing() ? `Click ${this.#missing()}, or press N and Enter. Esc cancels.` : '';
  }
}
