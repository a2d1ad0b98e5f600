// The server's HTTP interface.

import { ask } from './dom.js';

const TOKEN = 'axostep.token';
let asking = null;

/** Several requests may be refused at once, and the user is asked once. */
async function askForToken() {
  asking ??= ask('This service needs its token', 'Continue', [{ label: 'Token', attributes: { type: 'password' } }]);
  const answer = await asking;
  asking = null;
  if (!answer) throw new Error('This service needs its token.');
  sessionStorage.setItem(TOKEN, answer[0].trim());
}

async function call(path, body) {
  const token = sessionStorage.getItem(TOKEN);
  const headers = {
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(body && { 'Content-Type': 'application/json' }),
  };
  const response = await fetch(path, { headers, ...(body && { method: 'POST', body: JSON.stringify(body) }) }).catch(
    () => {
      throw new Error('The service does not answer. Check that axostep serve is running.');
    },
  );
  if (response.status === 401) return askForToken().then(() => call(path, body));
  if (response.ok) return response;
  const answer = await response.json().catch(() => null);
  throw new Error(
    answer?.problems?.[0]?.message ??
      answer?.error ??
      `The service answered ${response.status} ${response.statusText}.`,
  );
}

export const preview = async (request) => (await call('preview', request)).json();

export const sample = async (path) => (await call(`page/samples/${path}`)).blob();

export function submit({ name, files, options }) {
  const { [name]: content, ...attachments } = files;
  return call('jobs', { fileName: name, content, attachments, options });
}

export const jobs = async () => (await call('jobs')).json();

export const jobFile = async (id, name) =>
  (await call(`jobs/${encodeURIComponent(id)}/files/${encodeURIComponent(name)}`)).blob();
