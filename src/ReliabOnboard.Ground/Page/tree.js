/** @import { CutSet, Hazard, State } from './types.js' */
import { byId, html, svg, update } from './dom.js';
import { icon, own, probability, toneOf } from './words.js';

/** The aircraft sends no more than this for each hazard. */
const MOST_SENT = 8;

const COLUMN = 108;
const LEAF = { width: 92, height: 26, pitch: 32, letters: 9 };
const Y = { or: 44, bus: 88, and: 100, leaves: 138 };
const OR_GATE = 'M-16 32Q0 21 16 32Q17 10 0 0Q-17 10-16 32z';
const AND_GATE = 'M-15 28V15a15 15 0 0 1 30 0V28z';

/** @type {(hazard: Hazard | undefined, state: State | undefined) => void} */
export function showTree(hazard, state) {
  const cutSets = hazard?.cut_sets.slice(0, MOST_SENT) ?? [];
  const isPartial = cutSets.length === MOST_SENT;
  update(byId('tree-of'), hazard && `of ${hazard.name}`);

  // Shrunk to fit, it could not be read. What finds no room is left to a dashed branch, and to the table.
  const room = Math.max(Math.floor(byId('tree').clientWidth / COLUMN), 2);
  const hasOthers = isPartial || cutSets.length > room;
  const drawn = hasOthers ? cutSets.slice(0, room - 1) : cutSets;
  update(byId('tree'), hazard && drawn.length > 0 && drawing(hazard, drawn, hasOthers, state));
  update(
    byId('cut-sets'),
    cutSets.length > 0 && table(cutSets, state),
    html(
      'p',
      { class: 'note' },
      isPartial && html('strong', {}, `Partial: only the ${MOST_SENT} likeliest cut sets are sent. `),
      cutSets.length === 0 && 'No cut set was received. ',
      !isPartial && cutSets.every(({ active }) => active) && 'A thin link would leave out cut sets that are not active. ',
      hazard?.approximation !== undefined && `* ${hazard.approximation}`,
    ),
  );
}

/**
 * In an active cut set every part is lost, whatever its name in the model.
 * @type {(name: string, cutSet: CutSet, state: State | undefined) => string | undefined}
 */
const healthOf = (name, cutSet, state) => (cutSet.active ? 'failed' : own(state?.components, name));

/** @type {(text: string, letters: number) => string} */
const clipped = (text, letters) => (text.length > letters ? `${text.slice(0, letters - 3)}…${text.slice(-2)}` : text);

/** @type {(hazard: Hazard, cutSets: CutSet[], hasOthers: boolean, state: State | undefined) => Element} */
function drawing(hazard, cutSets, hasOthers, state) {
  const columns = cutSets.length + (hasOthers ? 1 : 0);
  const width = Math.max(columns, 3) * COLUMN;
  const longest = Math.max(...cutSets.map(({ components }) => components.length));
  const height = (longest > 1 ? Y.leaves : Y.and) + longest * LEAF.pitch;
  const middle = width / 2;
  /** @param {number} column */
  const x = (column) => middle + (column - (columns - 1) / 2) * COLUMN;
  const lit = cutSets.some(({ active }) => active) ? 'lit' : '';
  const branches = cutSets.map((cutSet, column) => branch(cutSet, x(column), middle, state));
  return svg(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      role: 'img',
      'aria-label': `Fault tree of ${hazard.name}; the table lists its cut sets`,
    },
    hasOthers && svg('path', { class: 'wire more', d: `M${middle} ${Y.bus}H${x(columns - 1)}V${Y.and + 10}` }),
    hasOthers && svg('text', { x: x(columns - 1), y: Y.and + 24 }, 'others'),
    ...branches.filter((_, column) => !cutSets[column].active),
    ...branches.filter((_, column) => cutSets[column].active),
    svg('path', { class: `wire ${lit}`, d: `M${middle} 30V${Y.bus}` }),
    svg('path', { class: `gate ${lit}`, d: OR_GATE, transform: `translate(${middle} ${Y.or})` }),
    svg('text', { class: `gate-name ${lit}`, x: middle, y: Y.or + 18 }, 'OR'),
    svg(
      'g',
      { class: `box ${lit && 'alarm'}` },
      svg('rect', { x: middle - 110, y: 2, width: 220, height: 30 }),
      svg('text', { x: middle, y: 17 }, clipped(hazard.name, 24)),
    ),
  );
}

/**
 * One cut set: an AND gate with its parts hanging below it.
 * @type {(cutSet: CutSet, x: number, middle: number, state: State | undefined) => Element}
 */
function branch(cutSet, x, middle, state) {
  const lit = cutSet.active ? 'lit' : '';
  const hasGate = cutSet.components.length > 1;
  const spine = x - LEAF.width / 2 - 8;
  const leaves = cutSet.components.map((name, index) => {
    const health = healthOf(name, cutSet, state);
    const y = (hasGate ? Y.leaves + 4 : Y.and) + index * LEAF.pitch + LEAF.height / 2;
    const isLost = health === 'failed' || health === 'recovering';
    return { name, health, y, isLost };
  });
  const wires = [...leaves]
    .sort((one, other) => Number(one.isLost) - Number(other.isLost))
    .map(({ y, isLost }) => svg('path', { class: `wire ${isLost ? 'lit' : ''}`, d: `M${x} ${Y.and + 28}v7H${spine}V${y}h8` }));
  return svg(
    'g',
    { class: `branch ${lit}` },
    svg('path', { class: `wire ${lit}`, d: `M${middle} ${Y.bus}H${x}V${Y.and}` }),
    ...(hasGate ? wires : []),
    hasGate && svg('path', { class: `gate ${lit}`, d: AND_GATE, transform: `translate(${x} ${Y.and})` }),
    hasGate && svg('text', { class: `gate-name ${lit}`, x, y: Y.and + 18 }, 'AND'),
    ...leaves.map(({ name, health, y, isLost }) =>
      svg(
        'g',
        { class: `box ${health === undefined || health === 'healthy' ? '' : toneOf(health)}` },
        svg('title', {}, `${name}: ${health ?? 'not monitored'}`),
        svg('rect', {
          x: x - LEAF.width / 2,
          y: y - LEAF.height / 2,
          width: LEAF.width,
          height: LEAF.height,
          rx: LEAF.height / 2,
        }),
        svg('text', { x, y }, `${isLost ? '× ' : health && health !== 'healthy' ? '? ' : ''}${clipped(name, LEAF.letters)}`),
      ),
    ),
  );
}

/** @type {(cutSets: CutSet[], state: State | undefined) => Element} */
function table(cutSets, state) {
  /** @type {(name: string, cutSet: CutSet) => Element} */
  const part = (name, cutSet) => {
    const health = healthOf(name, cutSet, state) ?? 'healthy';
    return health === 'healthy'
      ? html('bdi', { class: 'part' }, name)
      : html(
          'bdi',
          { class: `part filled ${toneOf(health)}` },
          icon(toneOf(health)),
          name,
          html('span', { class: 'unseen' }, ` ${health}`),
        );
  };
  return html(
    'table',
    {},
    html('thead', {}, html('tr', {}, html('th', {}, 'Likeliest cut sets'), html('th', {}, 'Probability'))),
    html(
      'tbody',
      {},
      ...cutSets.map((cutSet) =>
        html(
          'tr',
          {},
          html('td', {}, ...cutSet.components.flatMap((name) => [part(name, cutSet), ' '])),
          html('td', {}, cutSet.active ? html('strong', {}, 'ACTIVE') : probability(cutSet.probability)),
        ),
      ),
    ),
  );
}
