// The service's recent jobs, from every source.

import { jobFile, jobs } from './api.js';
import { byId, html, refill, save } from './dom.js';
import { encode } from './inputs.js';

const POLL_MILLISECONDS = 2000;
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'short', timeStyle: 'medium' });

export function listJobs(session) {
  const dialog = byId('jobs');
  let listed;
  let timer;

  function fail(error) {
    dialog.close();
    session.fail(error);
  }

  async function view(id, name) {
    const files = { [name]: await encode(await jobFile(id, name)) };
    dialog.close();
    await session.open({ name, files });
  }

  function row({ id, name, fileName, folder, source, status, time, problem, files }) {
    const link = (key, text, action) =>
      html('button', { class: 'link', id: `${id}/${key}`, click: () => action().catch(fail) }, text);
    const download = (file) => link(file, file, async () => save(file, await jobFile(id, file)));
    const step = `${name}.step`;
    return html(
      'tr',
      {},
      [
        [[folder, fileName].filter(Boolean).join('/'), problem && html('p', {}, html('small', {}, problem))],
        html('span', { class: `badge ${status}` }, status),
        source,
        html('time', { datetime: time }, TIME.format(new Date(time))),
        files.map(download),
        files.includes(step) && link('', 'View', () => view(id, step)),
      ].map((cell) => html('td', {}, cell)),
    );
  }

  const table = (all) =>
    html(
      'table',
      {},
      html(
        'thead',
        {},
        html(
          'tr',
          {},
          ['Input', 'Status', 'Source', 'Time', 'Files', 'Solid'].map((title) => html('th', {}, title)),
        ),
      ),
      html('tbody', {}, all.map(row)),
    );

  async function poll() {
    const all = await jobs();
    if (JSON.stringify(all) !== listed) {
      listed = JSON.stringify(all);
      const none = 'No jobs yet. Those from this page, the inbox, the queue and HTTP all appear here.';
      refill(byId('job-list'), all.length ? table(all) : html('p', {}, none));
    }
    clearTimeout(timer);
    timer = setTimeout(() => dialog.open && poll().catch(fail), POLL_MILLISECONDS);
  }

  byId('show-jobs').addEventListener('click', () => poll().then(() => dialog.showModal(), fail));
}
