// Builds elements. Children that are strings become text nodes, so no user's text is ever parsed as markup.

export const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.flat(2).filter(Boolean));
  return element;
}

/** An HTML element. An attribute that is a function listens for the event of that name. */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** A table of names and values; a name without a value is left out. */
export const facts = (values) =>
  html(
    'dl',
    {},
    Object.entries(values)
      .filter(([, value]) => value)
      .map(([name, value]) => [html('dt', {}, name), html('dd', {}, String(value))]),
  );

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export const press = (button, pressed) => button.setAttribute('aria-pressed', pressed);

export function onToggle(button, listener) {
  button.addEventListener('click', () => {
    const pressed = button.getAttribute('aria-pressed') !== 'true';
    press(button, pressed);
    listener(pressed);
  });
}

/** Replaces an element's content. Focus stays on the control that has the same id as before. */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...children.flat().filter(Boolean));
  if (focused) byId(focused)?.focus();
}

/** Where a pointer event happened within an element. */
export function within(element, event) {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Asks for one value for each field, given by its label and input attributes. Gives null if cancelled. */
export function ask(title, action, fields = []) {
  const dialog = byId('question');
  const inputs = fields.map(({ attributes }) => html('input', { required: true, ...attributes }));
  byId('question-title').textContent = title;
  byId('question-action').textContent = action;
  refill(
    byId('question-fields'),
    fields.map(({ label }, i) => html('label', {}, label, inputs[i])),
  );
  dialog.returnValue = '';
  dialog.showModal();
  inputs[0]?.select();
  return new Promise((resolve) => {
    const answer = () => resolve(dialog.returnValue ? inputs.map((input) => input.value) : null);
    dialog.addEventListener('close', answer, { once: true });
  });
}

export function save(name, bytes) {
  const url = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  html('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
