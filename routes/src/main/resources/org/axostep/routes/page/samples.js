// The list of samples, which is the table in their README.

import { sample } from './api.js';
import { byId, html, refill } from './dom.js';
import { encode, isAssembly, partsOf } from './inputs.js';

async function list() {
  const readme = await (await sample('README.md')).text();
  return [...readme.matchAll(/^\| `(.+?)` \| (.+?) \|/gm)].map(([, name, text]) => ({
    name,
    text: text.replaceAll('`', ''),
    jobFile: text.match(/`([^`]+\.job\.json)`/)?.[1],
  }));
}

async function load({ name, jobFile }) {
  const parts = isAssembly(name) ? await partsOf(await sample(name)) : [];
  const paths = [name, jobFile, ...parts].filter(Boolean);
  const files = await Promise.all(paths.map(async (path) => [path, await encode(await sample(path))]));
  return { name, files: Object.fromEntries(files) };
}

export function offerSamples(session) {
  const dialog = byId('samples');
  const fail = (error) => session.fail(error);
  const card = (entry) => {
    const click = () => {
      dialog.close();
      load(entry).then((input) => session.open(input), fail);
    };
    return html('button', { click }, html('b', {}, entry.name), html('small', {}, entry.text));
  };
  byId('show-samples').addEventListener('click', () =>
    list().then((entries) => {
      refill(byId('sample-list'), entries.map(card));
      dialog.showModal();
    }, fail),
  );
}
