// The drawing pane's tools, and which of them each pointer and key goes to.

import { byId, onToggle, press, within } from './dom.js';
import { DrawingView } from './drawing-view.js';
import { figureOf } from './figure.js';
import { Cursor, viewKey } from './keys.js';
import { Measure } from './measure.js';
import { Pen } from './pen.js';
import { distance, mean, minus, times } from './vectors.js';

const PAN_PIXELS = 40;
const CLICK_PIXELS = 6;
const ZOOM_PER_WHEEL_PIXEL = 0.002;

export class DrawingPane {
  #element = byId('drawing');
  #view = new DrawingView(this.#element);
  #cursor = new Cursor();
  #buttons = [...document.querySelectorAll('button[data-tool]')];
  /** The pointers that are down, by id. */
  #pointers = new Map();
  #tool;
  #opened;

  constructor(session) {
    this.session = session;
    this.pen = new Pen(session, this.#view);
    this.measure = new Measure(session, this.#view, () => this.#use());
    this.#listenToControls();
    this.#listenToPointers();
  }

  show() {
    const { sketch, trace, serial, busy } = this.session;
    const figure = figureOf(this.session);
    const drawn = Boolean(sketch || trace.body('drawing'));
    if (!busy || drawn) byId('drawing-pane').hidden = !drawn;
    byId('blank').hidden = !sketch || sketch.canUndo || this.pen.isDown;
    byId('sketch-bar').hidden = !sketch;
    byId('undo').disabled = !sketch?.canUndo;
    byId('redo').disabled = !sketch?.canRedo;
    for (const button of this.#buttons) {
      button.hidden = !sketch && ['pen', 'dashes'].includes(button.dataset.tool);
      button.disabled = !figure.edges.length && ['length', 'axes'].includes(button.dataset.tool);
    }
    this.#view.show(figure);
    this.#view.grid = Boolean(sketch) && byId('grid').getAttribute('aria-pressed') === 'true';
    if (drawn && this.#opened !== serial) {
      this.#opened = serial;
      this.#view.fit();
      this.#use();
    }
  }

  /** Marks on the drawing what is pointed at on the solid. */
  echo(item) {
    this.#view.overlay({ highlight: item });
  }

  get #drawing() {
    return Boolean(this.session.sketch) && ['pen', 'dashes'].includes(this.#tool);
  }

  #use(tool = this.session.sketch ? 'pen' : 'move') {
    this.#tool = this.#element.dataset.tool = tool;
    for (const button of this.#buttons) press(button, button.dataset.tool === tool);
    this.pen.cancel();
    this.pen.dashes = tool === 'dashes';
    this.measure.use(tool);
  }

  #listenToControls() {
    for (const button of this.#buttons) {
      button.addEventListener('click', () => {
        this.#use(button.dataset.tool);
        this.#element.focus();
      });
    }
    byId('fit-drawing').addEventListener('click', () => this.#view.fit());
    byId('undo').addEventListener('click', () => this.session.draw((sketch) => sketch.undo()));
    byId('redo').addEventListener('click', () => this.session.draw((sketch) => sketch.redo()));
    onToggle(byId('grid'), () => this.show());
    addEventListener('keydown', (event) => {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key)) return;
      if (event.target.closest('dialog, input[type=number]')) return;
      event.preventDefault();
      byId(key === 'y' || event.shiftKey ? 'redo' : 'undo').click();
    });
    this.#element.addEventListener('keydown', (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event)) event.preventDefault();
    });
    this.#element.addEventListener('blur', () => this.#view.point(null));
  }

  /** Says whether the key meant something here. */
  #press(event) {
    if (this.#drawing && this.pen.press(event)) {
      byId('blank').hidden = true;
      return true;
    }
    const { shift, zoom, step, fit } = viewKey(event);
    const items = this.#view.items(this.measure.active);
    if (shift) this.#view.move(times(shift, PAN_PIXELS));
    else if (zoom) this.#view.move([0, 0], zoom);
    else if (fit) this.#view.fit();
    else if (step) this.#view.point(items[this.#cursor.step(step, items.length)]);
    else if (event.key === 'Escape') this.#use();
    else if (event.key === 'Enter') this.#pick(items[this.#cursor.index]);
    else return false;
    return true;
  }

  #pick(edge) {
    if (!edge || !this.measure.active) return;
    this.#view.point(null);
    this.measure.pick(edge);
  }

  #listenToPointers() {
    const on = (type, listener) =>
      this.#element.addEventListener(type, (event) => listener(event, within(this.#element, event)), {
        passive: false,
      });
    on('pointerdown', (event, pixel) => this.#down(event, pixel));
    on('pointermove', (event, pixel) => this.#move(event, pixel));
    on('pointerup', (event, pixel) => this.#up(event, pixel));
    on('pointercancel', (event) => this.#pointers.delete(event.pointerId) && this.pen.cancel());
    on('pointerleave', (event) => event.pointerType !== 'touch' && this.#view.point(null));
    on('contextmenu', (event) => event.preventDefault());
    on('wheel', (event, pixel) => {
      event.preventDefault();
      this.#view.move([0, 0], Math.exp(-event.deltaY * ZOOM_PER_WHEEL_PIXEL), pixel);
    });
  }

  #down(event, pixel) {
    // A pen outranks the hand that rests beside it.
    if ([...this.#pointers.values()].some(({ type }) => type === 'pen')) return;
    if (event.pointerType === 'pen') this.#pointers.clear();
    this.#element.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, { type: event.pointerType, start: pixel, pixel });
    this.#view.point(null);
    this.pen.cancel();
    if (this.#drawing && event.button === 0 && this.#pointers.size === 1) {
      byId('blank').hidden = true;
      this.#view.move([0, 0]);
      this.pen.moveTo(pixel, event.timeStamp);
    }
  }

  #move(event, pixel) {
    const pointer = this.#pointers.get(event.pointerId);
    if (!pointer) {
      if (!this.#pointers.size) this.#hover(pixel);
    } else if (this.pen.isDown) {
      const samples = event.getCoalescedEvents?.() ?? [];
      for (const sample of samples.length ? samples : [event])
        this.pen.moveTo(within(this.#element, sample), sample.timeStamp);
    } else {
      const places = () => [...this.#pointers.values()].map((each) => each.pixel);
      const before = places();
      pointer.pixel = pixel;
      const after = places();
      const pinch = after.length === 2 ? distance(...after) / distance(...before) : 1;
      this.#view.move(minus(mean(after), mean(before)), Number.isFinite(pinch) && pinch > 0 ? pinch : 1, mean(after));
    }
  }

  #up(event, pixel) {
    const pointer = this.#pointers.get(event.pointerId);
    if (!this.#pointers.delete(event.pointerId)) return;
    if (this.pen.isDown) {
      this.pen.lift();
    } else if (distance(pixel, pointer.start) < CLICK_PIXELS) {
      this.#hover(pixel);
      this.#pick(this.#view.itemAt(pixel, true));
    }
  }

  /** With the pen, data would pop up at the start of every stroke, so it waits until a stage is chosen. */
  #hover(pixel) {
    const item = this.#view.itemAt(pixel, this.measure.active);
    this.#view.point(this.#drawing && !this.session.stage ? null : item, pixel);
  }
}
