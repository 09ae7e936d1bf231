/** @import { State } from './types.js' */
import { byId, html, update } from './dom.js';
import { icon, own, toneOf } from './words.js';

/** Redundant units stand together, so that what is left of each kind shows at once. @param {State | undefined} state */
export function showComponents(state) {
  if (!state) {
    update(byId('components'), html('p', { class: 'note' }, 'Not received.'));
    return;
  }
  const names = Object.keys(state.components);
  update(
    byId('components'),
    html(
      'div',
      { class: 'kinds' },
      ...columnsOf(names).map((column) => html('ul', {}, ...column.map((name) => tile(name, state.components[name])))),
    ),
    html(
      'ul',
      { class: 'reasons' },
      ...names.filter((name) => state.components[name] !== 'healthy').map((name) => why(name, state)),
    ),
  );
}

/** A column for each redundant kind, and then the units that stand alone, three to a column. @param {string[]} names */
function columnsOf(names) {
  /** @param {string} name */
  const kindOf = (name) => name.replace(/\d{1,3}$/, '');
  const kinds = [...new Set(names.map(kindOf))].map((kind) => names.filter((name) => kindOf(name) === kind));
  const alone = kinds.filter((units) => units.length === 1).flat();
  const triples = alone.flatMap((_, index) => (index % 3 === 0 ? [alone.slice(index, index + 3)] : []));
  return [...kinds.filter((units) => units.length > 1), ...triples];
}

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
    html(
      'span',
      {},
      html('strong', {}, html('bdi', {}, name), ` ${health}`),
      chance !== undefined && ` (${Math.round(100 * chance)} % likely to be the faulty one)`,
      `: ${own(state.reasons, name) ?? 'no reason given'}`,
    ),
  );
}
