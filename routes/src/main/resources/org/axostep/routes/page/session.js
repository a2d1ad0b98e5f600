// The open input, the user's choices, and the trace that the server gave for them. Fires 'change'.

import { preview, submit } from './api.js';
import { ask } from './dom.js';
import { Sketch } from './sketch.js';
import { Trace } from './trace.js';

/** A half-drawn sketch must not keep the next stroke waiting. */
const SKETCH_SECONDS = 4;

const BLANK = { name: 'sketch.strokes.json', files: {} };

export class Session extends EventTarget {
  /** Counts the inputs opened, so that views know when to start afresh. */
  serial = 0;
  /** Counts the changes to the input and its options. */
  #wanted = 0;
  #kept = -1;
  #running = false;

  constructor() {
    super();
    this.#start(BLANK, new Sketch());
  }

  async newSketch() {
    if (!(await this.#mayLeave())) return;
    this.#start(BLANK, new Sketch());
    this.#changed();
  }

  /** Opens an input: its name, and its files in Base64 by their paths. Says whether the user agreed. */
  async open(input) {
    if (!(await this.#mayLeave())) return false;
    this.#start(input, null);
    this.#refresh();
    return true;
  }

  /** Changes the sketch and converts it again. */
  draw(edit) {
    edit(this.sketch);
    this.unsaved = this.sketch.canUndo;
    this.stage = null;
    this.reading = 0;
    this.#refresh();
  }

  /** Sets job options over those of the job file. */
  override(options) {
    this.overrides = { ...this.overrides, ...options };
    this.stage = null;
    this.#refresh();
  }

  /** Chooses the stage or the reading to show. */
  choose(choice) {
    Object.assign(this, choice);
    this.#changed();
  }

  /** Hands the input as it stands to the service as a job, once. */
  keep() {
    if (this.#kept === this.#wanted) return;
    this.#kept = this.#wanted;
    submit(this.#request()).catch((error) => this.fail(error));
  }

  fail(error) {
    this.error = error.message;
    this.#changed();
  }

  get busy() {
    return this.#running;
  }

  /** The trace up to the chosen stage. */
  get shown() {
    return this.trace.upTo(this.stage);
  }

  /** The guesses to check in the reading that is shown. The report's own are those of the best solid. */
  get review() {
    const { report } = this.shown;
    if (!report?.solutions.length) return [];
    if (!this.reading) return report.review;
    const best = new Set((this.trace.model(0).review ?? []).map(({ message }) => message));
    return [...report.review.filter(({ message }) => !best.has(message)), ...(this.trace.model(this.reading).review ?? [])];
  }

  /** Whether the user is at work on a sketch, whose faults may be only lines yet to come. */
  get sketching() {
    return Boolean(this.sketch?.edited);
  }

  async #mayLeave() {
    return !this.unsaved || (await ask('Discard this sketch?', 'Discard')) !== null;
  }

  #start(input, sketch) {
    Object.assign(this, { input, sketch, overrides: {}, trace: new Trace(), stage: null, reading: 0, error: null });
    this.tidied = null;
    this.jobOptions = {};
    this.unsaved = false;
    this.serial++;
    this.#wanted++;
  }

  #request() {
    const { name, files } = this.input;
    const chosen = Object.entries(this.overrides).filter(([, value]) => value !== undefined);
    const options = { ...this.jobOptions, ...Object.fromEntries(chosen) };
    return { name, files: this.sketch ? { [name]: btoa(JSON.stringify(this.sketch)) } : files, options };
  }

  /** One request is under way at a time; changes made meanwhile are sent together after it. */
  async #refresh() {
    this.#wanted++;
    this.error = null;
    const idle = !this.#running;
    this.#running = true;
    this.#changed();
    if (!idle) return;
    for (let version; version !== this.#wanted;) {
      version = this.#wanted;
      const current = () => version === this.#wanted;
      await this.#convert(current).catch((error) => {
        if (current()) this.error = error.message;
      });
    }
    this.#running = false;
    this.#changed();
  }

  async #convert(current) {
    if (this.sketch?.strokes.length === 0) {
      this.trace = new Trace();
      this.tidied = null;
      return;
    }
    const request = this.#request();
    if (this.sketching) {
      request.options = { timeLimit: SKETCH_SECONDS, ...request.options };
      const early = new Trace(await preview({ ...request, until: 'tidy' }));
      if (!current()) return;
      this.#noteTidied(early);
      this.#changed();
    }
    const trace = new Trace(await preview(request));
    if (!current()) return;
    this.trace = trace;
    this.reading = this.reading < trace.report.solutions.length ? this.reading : 0;
    if (!this.sketch && trace.body('strokes')) this.#adoptStrokes(trace);
    this.#noteTidied(trace);
  }

  /** Strokes from a file become the sketch, to go on with. Of their job file or package, the options stay. */
  #adoptStrokes(trace) {
    this.sketch = new Sketch(trace.body('strokes').strokes);
    this.input = { name: this.input.name.replace(/\.zip$/i, '.strokes.json'), files: {} };
    this.jobOptions = trace.options;
  }

  /** Remembers which strokes a graph stands for, so that later ones are still shown as ink. */
  #noteTidied(trace) {
    const graph = trace.body('graph');
    this.tidied = graph && this.sketch ? { graph, strokes: new Set(this.sketch.strokes) } : null;
  }

  #changed() {
    this.dispatchEvent(new Event('change'));
  }
}
