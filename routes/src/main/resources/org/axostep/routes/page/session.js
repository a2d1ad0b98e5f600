// The open input, the user's choices, and the trace that the server gave for them. Fires 'change'.

import { preview, submit } from './api.js';
import { Sketch } from './sketch.js';
import { Trace } from './trace.js';

/** A half-drawn sketch must not keep the next stroke waiting. */
const SKETCH_SECONDS = 4;

export class Session extends EventTarget {
  /** Counts the inputs opened, so that views know when to start afresh. */
  serial = 0;
  #wanted = 0;
  #running = false;

  constructor() {
    super();
    this.newSketch();
  }

  newSketch() {
    this.#start({ name: 'sketch.strokes.json', files: {} }, new Sketch());
    this.#changed();
  }

  /** Opens an input: its name, and its files in Base64 by their paths. It is kept as a job unless it came from one. */
  open(input, { kept = false } = {}) {
    this.#start(input, null);
    this.#refresh();
    if (kept) this.kept = this.#wanted;
    else this.keep();
  }

  /** Changes the sketch and converts it again. */
  draw(edit) {
    edit(this.sketch);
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
    if (this.kept === this.#wanted) return;
    this.kept = this.#wanted;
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

  /** Whether the user is at work on a sketch, whose faults may be only lines yet to come. */
  get sketching() {
    return Boolean(this.sketch?.edited);
  }

  #start(input, sketch) {
    Object.assign(this, { input, sketch, overrides: {}, trace: new Trace(), stage: null, reading: 0, error: null });
    this.tidied = null;
    this.serial++;
    this.#wanted++;
  }

  #request() {
    const { name, files } = this.input;
    const drawn = this.sketching ? { [name]: btoa(JSON.stringify(this.sketch)) } : {};
    return { name, files: { ...files, ...drawn }, options: this.overrides };
  }

  /** One request is under way at a time; changes made meanwhile are sent together after it. */
  async #refresh() {
    this.#wanted++;
    this.error = null;
    const idle = !this.#running;
    this.#running = true;
    this.#changed();
    if (!idle) return;
    for (let version; version !== this.#wanted; ) {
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
    if (!this.sketch && trace.body('strokes')) this.sketch = new Sketch(trace.body('strokes').strokes);
    this.#noteTidied(trace);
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
