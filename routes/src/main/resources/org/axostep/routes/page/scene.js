// What the solid pane shows at a stage: placed parts, each with a tone, and marks.

import { cross, dot, minus, unit } from './vectors.js';

const WORST_FIRST = ['interfering', 'near', 'touching'];

/** Millimetres, or the sine of an angle: well above rounding, and below any real step. */
const IN_PLANE = 1e-5;

/** A cut's plane, however the job gave it. */
export function planeOf({ point, normal, through }) {
  return point
    ? { point, normal: unit(normal) }
    : { point: through[0], normal: unit(cross(minus(through[1], through[0]), minus(through[2], through[0]))) };
}

function isOnCut(cut) {
  const { point, normal } = planeOf(cut);
  const levels = [point, ...cut.steps.map((step) => step.point)].map((p) => dot(p, normal));
  return (face) =>
    face.face.kind === 'plane' &&
    dot(face.normal, normal) > 1 - IN_PLANE &&
    levels.some((level) => Math.abs(dot(face.face.surface?.position.origin ?? face.loops[0][0], normal) - level) < IN_PLANE);
}

function placedParts({ models, shapes, assembly }, clashes) {
  const states = new Set(clashes.flatMap(({ a, b, state }) => [`${state} ${a}`, `${state} ${b}`]));
  return assembly.parts.map((placed) => {
    const state = WORST_FIRST.find((each) => states.has(`${each} ${placed.name}`));
    return { model: (models ?? shapes)[placed.shape], placed, tone: state, glassy: state === 'interfering' };
  });
}

/** With `cutting`, the plane is being moved and the whole part is wanted, to be clipped. */
export function sceneOf(session, cutting) {
  const trace = session.shown;
  const { space } = trace;
  const clashes = trace.body('clashes')?.clashes ?? [];
  const marks = [
    ...clashes.map(({ at, state }) => ({ points: [at], tone: state === 'interfering' ? 'bad' : 'ink' })),
    ...trace.problems
      .filter(({ at }) => at?.length === 3)
      .map(({ at, to }) => ({ points: to ? [at, to] : [at], tone: 'bad' })),
  ];
  const oriented = space?.type === 'solids';
  if (space?.assembly) return { parts: placedParts(space, clashes), marks, oriented };

  const model = trace.model(session.reading);
  const { above, below } = (!cutting && !session.reading && trace.body('sections')?.sections[0]) || {};
  if (above && below) {
    const parts = [
      { model: below, isCut: isOnCut(trace.options.sections[0]) },
      { model: above, ghost: true },
    ];
    return { parts, marks, oriented };
  }
  return { parts: model ? [{ model, glassy: space.type === 'lifted' }] : [], marks, oriented };
}
