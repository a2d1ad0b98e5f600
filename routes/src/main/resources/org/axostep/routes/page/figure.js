// What the drawing pane shows at a stage: lines by style, marks, and the things that can be pointed at.

import { distance, least, plus, project, sides, times, towards } from './vectors.js';
import { capital, number, point } from './words.js';

/** The share of an edge's drawn length by which beautifying may have moved its ends, together. */
const SAME_EDGE = 0.3;

/** The radians of an ellipse that one chord stands for. */
const ARC_STEP = Math.PI / 90;

function asRead(figure, drawing, style) {
  for (const [i, line] of drawing.lines.entries()) {
    figure.lines[style ?? line.style].push([line.from, line.to]);
    if (style) continue;
    figure.edges.push({
      title: `Line ${i}`,
      points: [line.from, line.to],
      describe: () => ({ From: point(line.from), To: point(line.to), Style: line.style, Layer: line.layer }),
    });
  }
  for (const curve of drawing.curves) figure.lines[style ?? curve.style ?? 'solid'].push(curve.points);
  figure.labels = drawing.labels;
}

const edgesOf = (faces) => faces.flatMap((face) => face.loops.flatMap((loop) => sides(loop.corners)));

const straightEdges = ({ faces, edges }) =>
  edges?.filter(({ curve }) => curve.kind === 'line').map(({ from, to }) => [from, to]) ?? edgesOf(faces);

/** The length in space of the model's edge that is drawn between two points, if it has one. */
export function trueLength(model, [from, to]) {
  if (!model?.projection) return undefined;
  const drawn = model.points.map((p) => project(model.projection, p));
  const miss = ([a, b]) =>
    Math.min(distance(drawn[a], from) + distance(drawn[b], to), distance(drawn[b], from) + distance(drawn[a], to));
  const edge = least(straightEdges(model), miss, SAME_EDGE * distance(from, to));
  return edge && distance(model.points[edge[0]], model.points[edge[1]]);
}

function asTidied(figure, graph, model) {
  const degrees = graph.corners.map(() => 0);
  for (const [i, { from, to, hidden }] of graph.edges.entries()) {
    const points = [graph.corners[from], graph.corners[to]];
    const stops = [0, ...hidden.flatMap(({ start, end }) => [start, end]), 1];
    for (let k = 0; k + 1 < stops.length; k++) {
      const piece = [towards(...points, stops[k]), towards(...points, stops[k + 1])];
      if (stops[k] < stops[k + 1]) figure.lines[k % 2 ? 'hidden' : 'solid'].push(piece);
    }
    degrees[from]++;
    degrees[to]++;
    const dashed = hidden.reduce((sum, { start, end }) => sum + end - start, 0);
    const describe = () => {
      const mm = trueLength(model, points);
      return {
        Corners: `${from} and ${to}`,
        'Drawn length': number(distance(...points)),
        'True length': mm && `${number(mm)} mm`,
        Dashed: dashed && `${Math.round(100 * dashed)}%`,
      };
    };
    figure.edges.push({ title: `Edge ${i}`, points, describe });
  }
  figure.corners = graph.corners.map((p, i) => ({
    title: `Corner ${i}`,
    points: [p],
    describe: () => ({ 'Drawn at': point(p), Edges: degrees[i] }),
  }));
}

function pointsOf({ points, conic }) {
  if (!conic) return points;
  const count = Math.ceil(conic.sweep / ARC_STEP);
  return Array.from({ length: count + 1 }, (_, i) => {
    const t = conic.start + (conic.sweep * i) / count;
    return plus(conic.centre, plus(times(conic.a, Math.cos(t)), times(conic.b, Math.sin(t))));
  });
}

function asViews(figure, { views, yDown }, model) {
  for (const [v, { kind, traces, hatching }] of views.entries()) {
    const name = `View ${v + 1}: ${kind}`;
    let corner = null;
    for (const trace of hatching) figure.lines.hatching.push(pointsOf(trace));
    for (const [i, trace] of traces.entries()) {
      const points = pointsOf(trace);
      figure.lines[trace.style].push(points);
      for (const [x, y] of points) {
        corner = [Math.min(x, corner?.[0] ?? x), (yDown ? Math.min : Math.max)(y, corner?.[1] ?? y)];
      }
      const straight = trace.kind === 'line';
      const describe = () => {
        const mm = straight && views.length === 1 && trueLength(model, points);
        return {
          View: `${v + 1}, ${kind}`,
          Style: trace.style,
          Centre: trace.conic && point(trace.conic.centre),
          'Drawn length': straight && number(distance(...points)),
          'True length': mm && `${number(mm)} mm`,
        };
      };
      figure[straight ? 'edges' : 'curves'].push({ title: `${capital(trace.kind)} ${i}`, points, describe });
    }
    if (corner && views.length > 1) figure.captions.push({ at: corner, text: name });
  }
}

const asFaces = ({ corners, faces }) =>
  faces.map((face, i) => {
    const loops = face.loops.map((loop) => loop.corners.map((corner) => corners[corner].slice(0, 2)));
    const describe = () => ({ Corners: face.loops[0].corners.join(' '), Inferred: face.inferred && 'yes' });
    return { title: `Loop ${i}`, points: loops[0], loops, describe };
  });

/** The edges that only inferred faces have, drawn where they would be. */
function inferredEdges({ points, faces, projection, shaded }) {
  if (shaded) {
    const used = (some) => some.flatMap((face) => face.loops.flatMap(({ uses = [] }) => uses.map((use) => use.edge)));
    const seen = new Set(used(faces.filter((face) => !face.inferred)));
    return shaded.edges
      .filter((edge, i) => !seen.has(i) && edge.points.length)
      .map((edge) => edge.points.map((i) => project(projection, shaded.points[i])));
  }
  const key = (edge) => String(edge.toSorted((a, b) => a - b));
  const drawn = new Set(edgesOf(faces.filter((face) => !face.inferred)).map(key));
  const edges = new Map(edgesOf(faces.filter((face) => face.inferred)).map((edge) => [key(edge), edge]));
  return [...edges]
    .filter(([name]) => !drawn.has(name))
    .map(([, edge]) => edge.map((corner) => project(projection, points[corner])));
}

const faults = (problems, sketching) =>
  problems
    .map(({ code, message, at, to }, i) => ({
      title: capital(code.toLowerCase().replaceAll('_', ' ')),
      text: message,
      points: to ? [at, to] : [at],
      label: sketching ? '' : String(i + 1),
      style: sketching ? 'loose' : 'fault',
    }))
    .filter(({ points }) => points[0]?.length === 2);

const guesses = (review) =>
  review
    .map(({ message, at }, i) => ({ title: 'To review', text: message, points: [at], label: `R${i + 1}`, style: 'guess' }))
    .filter(({ points }) => points[0]?.length === 2);

export function figureOf(session) {
  const trace = session.shown;
  const lengths = trace.options.lengths.length ? trace.options.lengths : (trace.body('graph')?.dimensions ?? []);
  const figure = {
    yDown: trace.yDown,
    lines: { aside: [], hatching: [], centre: [], hidden: [], inferred: [], solid: [], ink: [] },
    corners: [],
    edges: [],
    curves: [],
    faces: [],
    labels: [],
    captions: [],
    showCorners: trace.last === 'tidy',
    faults: session.busy ? [] : [...faults(trace.problems, session.sketching), ...guesses(session.review)],
    measures: lengths.map(({ from, to, mm }) => ({ points: [from, to], label: `${number(mm)} mm` })),
  };
  const drawing = trace.body('drawing');
  const tidied = trace.last === 'read' ? null : session.tidied;
  const graph = session.sketch ? tidied?.graph : trace.body('graph');
  const model = trace.model(session.reading);
  if (drawing) asRead(figure, drawing, graph && 'aside');
  if (graph) asTidied(figure, graph, model);
  if (graph?.views) asViews(figure, graph, model);
  if (session.sketch) {
    figure.lines.ink = session.sketch.strokes
      .filter((stroke) => !tidied?.strokes.has(stroke))
      .map((stroke) => stroke.map((p) => p.slice(0, 2)));
  }
  const reading = trace.last === 'faces' && trace.body('loops')?.readings[0];
  if (reading) figure.faces = asFaces(reading);
  if (model?.projection && !session.busy) figure.lines.inferred = inferredEdges(model);
  return figure;
}
