// The row of stages, each with what it gave.

import { byId, html, refill } from './dom.js';
import { capital, count } from './words.js';

const USUAL = ['read', 'tidy', 'faces', 'lift', 'surface', 'orient', 'write'];

const total = (items, list) => items.reduce((sum, item) => sum + item[list].length, 0);

const SUMMARIES = {
  drawing: (body) => count(body.lines.length + body.curves.length, 'line'),
  strokes: (body) => count(body.strokes.length, 'stroke'),
  mesh: ({ shapes }) =>
    total(shapes, 'faces') ? count(total(shapes, 'faces'), 'polygon') : count(total(shapes, 'wires'), 'line'),
  graph: ({ edges, views }) =>
    views?.length > 1 ? count(views.length, 'view') : count(views ? total(views, 'traces') : edges.length, 'edge'),
  loops: ({ readings, proposals }) =>
    proposals ? count(proposals.length, 'proposal') : count(total(readings.slice(0, 1), 'faces'), 'loop'),
  lifted: (body) => count(body.models.length, 'reading'),
  surfaces: ({ models, assembly }) => count(total(assembly ? models : models.slice(0, 1), 'faces'), 'face'),
  solids: (body) => count(body.models.length, 'solid'),
  sections: (body) => count(body.sections.length, 'cut'),
  clashes: (body) => count(body.clashes.length, 'pair'),
  rejection: (body) => count(body.problems.length, 'problem'),
  result: (body) => count(body.files.length, 'file'),
};

export function showStages(session) {
  const { steps } = session.trace;
  const chosen = session.shown.last;
  const step = ({ stage, body }) => {
    const summary = body ? SUMMARIES[body.type]?.(body) : steps.length ? 'too large to show' : '–';
    const change = () => session.choose({ stage });
    return html(
      'label',
      { class: body?.type === 'rejection' && (session.sketching ? 'ambiguous' : 'rejected') },
      html('input', {
        type: 'radio',
        name: 'stage',
        id: `stage-${stage}`,
        checked: stage === chosen,
        disabled: !body,
        change,
      }),
      html('b', {}, capital(stage)),
      html('small', {}, summary),
    );
  };
  refill(byId('stages'), (steps.length ? steps : USUAL.map((stage) => ({ stage }))).map(step));
}
