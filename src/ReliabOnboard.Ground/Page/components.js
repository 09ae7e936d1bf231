/** @import { State } from './types.js' */
import { byId, html, update } from './dom.js';
import { icon, own, toneOf } from './words.js';

/** Redundant units stand side by side, so that what is left of each kind shows at once. @param {State | undefined} state */
export function showComponents(state) {
  if (!state) {
    update(byId('components'), html('p', { class: 'note' }, 'Not received.'));
    return;
  }
  const names = Object.keys(state.components);
  const kinds = [...new Set(names.map(kindOf))];
  update(
    byId('components'),
    html('div', { class: 'kinds' }, ...kinds.map((kind) =>
      html('ul', {}, ...names.filter((name) => kindOf(name) === kind).map((name) => tile(name, state.components[name]))))),
    html('ul', { class: 'reasons' }, ...names.filter((name) => state.components[name] !== 'healthy').map((name) => why(name, state))),
  );
}

/** @param {string} name */
const kindOf = (name) => name.replace(/\d{1,3}$/, '');

/** @type {(name: string, health: string) => Element} */
function tile(name, health) {
  const tone = toneOf(health);
  const isWell = tone === 'good';
  return html(
    'li',
    { class: `tile ${tone} ${isWell ? '' : 'filled'}`, 'data-key': name },
    icon(tone),
    html('bdi', {}, name),
    html('span', { class: 'unseen' }, ` ${health}`),
  );
}

/** @type {(name: string, state: State) => Element} */
function why(name, state) {
  const health = state.components[name];
  const chance = own(state.fault_probabilities, name);
  return html(
    'li',
    { class: toneOf(health) },
    icon(toneOf(health)),
    html('span', {},
      html('strong', {}, html('bdi', {}, name), ` ${health}`),
      chance !== undefined && ` (${Math.round(100 * chance)} % likely to be the faulty one)`,
      `: ${own(state.reasons, name) ?? 'no reason given'}`),
  );
}
