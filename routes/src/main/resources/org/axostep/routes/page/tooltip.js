// The data of whatever is pointed at.

import { byId, facts, html, refill } from './dom.js';

const GAP = 16;

/** Shows an item's title and facts beside a place in an element. */
export function showTooltip(item, element, [x, y]) {
  const tooltip = byId('tooltip');
  refill(tooltip, html('b', {}, item.title), item.text && html('p', {}, item.text), facts(item.facts ?? {}));
  tooltip.hidden = false;
  const box = element.getBoundingClientRect();
  const beside = (at, size, room) => `${Math.max(0, at + GAP + size < room ? at + GAP : at - GAP - size)}px`;
  tooltip.style.left = '0';
  tooltip.style.left = beside(box.left + x, tooltip.offsetWidth, innerWidth);
  tooltip.style.top = beside(box.top + y, tooltip.offsetHeight, innerHeight);
}

export function hideTooltip() {
  byId('tooltip').hidden = true;
}
