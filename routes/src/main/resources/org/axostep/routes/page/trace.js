// What each stage gave for one input.

/** The models of a body that are drawn, in the order in which the server lists their triangles. */
function shownModels({ type, models, sections }) {
  return type === 'sections' ? [sections[0]?.above, sections[0]?.below].filter(Boolean) : models;
}

export class Trace {
  /** Each model with curves is given its triangles, as `shaded`. */
  constructor({ options, steps, shaded } = { options: { sections: [], lengths: [] }, steps: [] }) {
    this.options = options;
    this.steps = steps;
    for (const step of shaded ? steps : []) {
      for (const [i, place] of step.shaded.entries()) shownModels(step.body)[i].shaded = shaded[place];
    }
  }

  /** The body of this type, if a stage gave one. */
  body(type) {
    return this.steps.find((step) => step.body?.type === type)?.body;
  }

  /** The trace as it stood after a stage. */
  upTo(stage) {
    const end = this.steps.findIndex((step) => step.stage === stage);
    return end < 0 ? this : new Trace({ options: this.options, steps: this.steps.slice(0, end + 1) });
  }

  get last() {
    return this.steps.at(-1)?.stage;
  }

  get report() {
    return this.body('result')?.report;
  }

  get files() {
    return this.body('result')?.files ?? [];
  }

  get problems() {
    return this.report?.problems ?? this.body('rejection')?.problems ?? [];
  }

  /** The latest body that holds shapes in space. */
  get space() {
    return ['solids', 'surfaces', 'lifted', 'mesh'].map((type) => this.body(type)).find(Boolean);
  }

  /** One reading of the part; none for an assembly. */
  model(reading) {
    const space = this.space;
    const models = space && !space.assembly ? (space.models ?? space.shapes) : [];
    return models[reading] ?? models[0];
  }

  get yDown() {
    return (this.body('graph') ?? this.body('drawing'))?.yDown ?? true;
  }
}
