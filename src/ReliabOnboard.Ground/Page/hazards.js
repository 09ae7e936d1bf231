/** @import { Hazard, RiskPoint, Vehicle } from './types.js' */
import { byId, html, svg, update } from './dom.js';
import { duration, icon, own, probability, toneOf } from './words.js';

// One scale for all hazards, so that they can be compared. Anything less likely lies on its floor.
const DECADES = 16;
const DECADES_PER_LINE = 8;
const HEIGHT = 54;
const PAD = { left: 40, right: 7, y: 6 };

// A flight that has just begun does not fill the width with its first second.
const SHORTEST_SPAN_S = 30;

const GRAVITY = ['good', 'caution', 'alarm'];

/** @param {Hazard[]} hazards @returns {Hazard | undefined} */
export function worstHazard(hazards) {
  /** @param {Hazard} hazard */
  const gravity = (hazard) => GRAVITY.indexOf(toneOf(hazard.level));
  return [...hazards].sort((one, other) => gravity(other) - gravity(one) || other.probability - one.probability)[0];
}

/** @type {(vehicle: Vehicle, chosen: Hazard | undefined) => void} */
export function showHazards({ summary, risk, history }, chosen) {
  update(byId('horizon'), risk && `over the next ${duration(risk.horizon_s)}`);
  if (!risk) {
    update(byId('hazards'));
    update(byId('risk-note'), 'Not received.');
    return;
  }
  const fromS = Math.min(risk.t, ...Object.values(history).map((points) => points[0].t));
  const toS = Math.max(risk.t, fromS + SHORTEST_SPAN_S);

  // Drawn at its true size, so that its text is as large as the page's.
  const width = Math.max(document.querySelector('.plot')?.clientWidth ?? 0, 2 * PAD.left);
  update(
    byId('hazards'),
    ...risk.hazards.map((hazard) => row(summary.id, hazard, hazard === chosen, plot(own(history, hazard.name) ?? [], fromS, toS, width))),
    html('li', { class: 'axis', 'aria-hidden': 'true' }, html('span', {}, `${fromS.toFixed(0)} s`), html('span', {}, `${toS.toFixed(0)} s`)),
  );
  update(
    byId('risk-note'),
    'Probability on a log scale. Choose a hazard to see its fault tree. ',
    risk.illustrative_rates && html('strong', {}, 'The failure rates are illustrative, not this aircraft’s own.'),
  );
}

/** @type {(vehicle: string, hazard: Hazard, isChosen: boolean, chart: Element) => Element} */
function row(vehicle, hazard, isChosen, chart) {
  const tone = toneOf(hazard.level);
  return html('li', { 'data-key': hazard.name }, html(
    'a',
    { class: tone, href: `#${new URLSearchParams({ vehicle, hazard: hazard.name })}`, 'aria-current': isChosen ? 'true' : undefined },
    html('bdi', {}, hazard.name),
    html('strong', {}, probability(hazard.probability), hazard.approximation !== undefined && '*'),
    html('span', { class: `level ${tone} ${tone === 'good' ? '' : 'filled'}` }, icon(tone), hazard.level),
    html('span', { class: 'plot' }, chart),
  ));
}

/** @type {(points: RiskPoint[], fromS: number, toS: number, width: number) => Element} */
function plot(points, fromS, toS, width) {
  /** @param {number} timeS */
  const x = (timeS) => (PAD.left + ((timeS - fromS) / (toS - fromS)) * (width - PAD.left - PAD.right)).toFixed(1);
  /** @param {number} chance */
  const y = (chance) => (PAD.y + (Math.min(-Math.log10(chance), DECADES) / DECADES) * (HEIGHT - 2 * PAD.y)).toFixed(1);

  const decades = Array.from({ length: DECADES / DECADES_PER_LINE + 1 }, (_, line) => line * DECADES_PER_LINE);
  const curve = points.map(({ t, p, after_gap }, index) => (index === 0 || after_gap ? `M${x(t)} ${y(p)}h0` : `H${x(t)}V${y(p)}`));
  const last = points.at(-1);
  return svg(
    'svg',
    { width, height: HEIGHT, 'aria-hidden': 'true' },
    svg('path', { class: 'grid', d: decades.map((decade) => `M${PAD.left} ${y(10 ** -decade)}H${x(toS)}`).join('') }),
    ...decades.map((decade) => svg('text', { x: PAD.left - 4, y: y(10 ** -decade) }, decade === 0 ? '1' : `1e-${decade}`)),
    svg('path', { class: 'curve', d: curve.join('') }),
    last && svg('circle', { cx: x(last.t), cy: y(last.p), r: 4 }),
  );
}
