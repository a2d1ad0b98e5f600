// Joins the session to the parts of the page.

import { byId } from './dom.js';
import { DrawingPane } from './drawing-pane.js';
import { acceptFiles } from './inputs.js';
import { listJobs } from './jobs.js';
import { showReport } from './report.js';
import { offerSamples } from './samples.js';
import { Session } from './session.js';
import { SolidPane } from './solid-pane.js';
import { showStages } from './stages.js';

const session = new Session();
const drawing = new DrawingPane(session);
const solid = solidPane();

function solidPane() {
  try {
    return new SolidPane(session, (item) => drawing.echo(item));
  } catch (error) {
    console.warn(error);
    byId('solid-note').textContent =
      'This browser has no WebGL, so the solid is not shown. It can still be downloaded.';
    for (const button of byId('solid').closest('.pane').querySelectorAll('button')) button.disabled = true;
    return null;
  }
}

function show() {
  byId('document').textContent = session.input.name;
  document.title = `${session.input.name} · AxoStep`;
  document.body.setAttribute('aria-busy', session.busy);
  showStages(session);
  showReport(session);
  drawing.show();
  solid?.show();
}

session.addEventListener('change', show);
byId('new').addEventListener('click', () => session.newSketch());
addEventListener('beforeunload', (event) => session.unsaved && event.preventDefault());
acceptFiles(session);
offerSamples(session);
listJobs(session);
show();
