// The report beside the panes, and the download of its files.

import { byId, facts, html, refill, save } from './dom.js';
import { decode } from './inputs.js';
import { minus } from './vectors.js';
import { capital, count, number, point } from './words.js';

/** A longer list is in the report file. */
const MOST_ITEMS = 100;

function status(session) {
  const { report } = session.trace;
  if (session.error) return ['rejected', 'That did not work', session.error];
  if (!report) {
    return session.busy ? ['', 'Converting…', ''] : ['', 'Ready', 'Draw, open a file or pick a sample.'];
  }
  if (report.status === 'rejected') {
    return session.sketching
      ? ['', 'Keep drawing', 'The solid appears as soon as the lines close.']
      : ['rejected', 'Rejected', `${count(report.problems.length, 'problem')} to put right.`];
  }
  if (report.status === 'ambiguous') {
    return ['ambiguous', 'Ambiguous', `${report.solutions.length} solids draw like this. Pick the one you mean.`];
  }
  if (session.trace.body('clashes')) {
    const interfering = report.clashes.filter((clash) => clash.state === 'interfering').length;
    return interfering
      ? ['rejected', 'Parts interfere', `${count(interfering, 'pair shares', 'pairs share')} volume.`]
      : ['converted', 'Converted', 'No parts interfere.'];
  }
  const inferred = report.solutions[0].inferredFaces.length;
  const check = inferred ? `${count(inferred, 'face is', 'faces are')} inferred: turn the solid to check.` : '';
  const guesses = report.review.length ? ` ${count(report.review.length, 'guess', 'guesses')} to review.` : '';
  return ['converted', 'Converted', (check || 'A closed solid, in STEP AP203.') + guesses];
}

const section = (title, content) => content && html('section', { 'aria-label': title }, html('h3', {}, title), content);

function list(items, row, style) {
  const more = items.length > MOST_ITEMS && html('li', {}, `and ${number(items.length - MOST_ITEMS)} more`);
  return items.length > 0 && html('ul', { class: style }, items.slice(0, MOST_ITEMS).map(row), more);
}

function readings(session, solutions) {
  const row = ({ faces, volume }, reading) =>
    html(
      'li',
      {},
      html(
        'label',
        {},
        html('input', {
          type: 'radio',
          name: 'reading',
          id: `reading-${reading}`,
          checked: reading === session.reading,
          change: () => session.choose({ reading, stage: null }),
        }),
        html('span', {}, `Reading ${reading + 1}`, html('small', {}, `${count(faces, 'face')}, ${number(volume)} mm³`)),
      ),
    );
  return solutions.length > 1 && list(solutions, row);
}

const figures = ({ faces, bodies, genus, volume, area, centroid, boundingBox }) =>
  facts({
    Size: `${minus(boundingBox.max, boundingBox.min).map(number).join(' × ')} mm`,
    Volume: `${number(volume)} mm³`,
    Area: `${number(area)} mm²`,
    Centroid: point(centroid),
    Faces: faces,
    'Through holes': genus,
    Bodies: bodies > 1 && bodies,
  });

const problem = ({ code, stage, message, at }, i) =>
  html('li', {}, html('small', {}, `${i + 1} · ${code} · ${stage}${at ? ` · at ${point(at)}` : ''}`), message);

const guess = ({ code, message, at }, i) =>
  html('li', {}, html('small', {}, `R${i + 1} · ${code}${at ? ` · at ${point(at)}` : ''}`), message);

const interferingFirst = (one, other) => (other.state === 'interfering') - (one.state === 'interfering');

const clash = ({ a, b, state, distance }) =>
  html(
    'li',
    { class: state },
    html(
      'span',
      { class: 'row' },
      html('span', {}, `${a} and ${b}`),
      html('span', { class: 'badge' }, state === 'near' ? `near, ${number(distance)} mm` : state),
    ),
  );

/** The axes and lengths that the user set, each with a way back. */
function given(session) {
  const { axes, lengths } = session.overrides;
  const entries = [
    axes && ['axes', 'Axes as clicked'],
    lengths?.length && ['lengths', `A length of ${number(lengths[0].mm)} mm`],
  ];
  return list(entries.filter(Boolean), ([option, text]) =>
    html(
      'li',
      { class: 'row' },
      text,
      html('button', { class: 'link', click: () => session.override({ [option]: undefined }) }, 'Remove'),
    ),
  );
}

function download(session, { name, content }) {
  save(name, decode(content));
  session.unsaved = false;
  session.keep();
}

function saveSketch(session) {
  save(session.input.name, JSON.stringify(session.sketch));
  session.unsaved = false;
}

function sections(session, report, solution) {
  // The report's own assumptions are those of the best solid.
  const others = session.reading ? report.solutions[0].assumptions : [];
  const assumptions = new Set([
    ...report.assumptions.filter((a) => !others.includes(a)),
    ...(solution?.assumptions ?? []),
  ]);
  const areas = Object.fromEntries(
    report.sections.map(({ area }, i) => [`Area of cut ${i + 1}`, `${number(area)} mm²`]),
  );
  const outputs = solution || !session.sketching ? session.trace.files : [];
  const files = outputs.map((output) => [output.name, () => download(session, output)]);
  if (session.sketching) files.push([session.input.name, () => saveSketch(session)]);
  const file = ([name, click]) =>
    html('li', {}, html('button', { class: 'link', disabled: session.busy, click }, name));
  return [
    section('Readings', readings(session, report.solutions)),
    section('Problems', list(report.problems, problem, session.sketching ? 'prose' : 'prose rejected')),
    section('To review', list(session.review, guess, 'prose ambiguous')),
    section('Clashes', list(report.clashes.toSorted(interferingFirst), clash, 'prose')),
    section('Figures', solution && figures(solution)),
    section('Section', report.sections.length > 0 && !session.reading && facts(areas)),
    section('Given', given(session)),
    section(
      'Assumed',
      list([...assumptions], (text) => html('li', {}, capital(text)), 'prose'),
    ),
    section('Files', list(files, file)),
  ];
}

export function showReport(session) {
  const [tone, title, detail] = status(session);
  const box = byId('status');
  // Screen readers announce each change, so the same words are not set again.
  if (box.textContent !== title + detail) refill(box, html('strong', {}, title), detail);
  box.className = tone;

  const { report, files } = session.trace;
  const solution = report?.solutions[session.reading];
  refill(byId('report'), report ? sections(session, report, solution) : []);

  const step = solution && !session.error && files.find((output) => output.name === solution.file);
  byId('download').disabled = !step || session.busy;
  byId('download').onclick = () => download(session, step);
}
