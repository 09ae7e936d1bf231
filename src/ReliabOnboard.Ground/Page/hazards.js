/** @import { Hazard, State, Vehicle } from './types.js' */
import { byId, html, update } from './dom.js';
import { plot } from './plot.js';
import { duration, icon, own, probability, toneOf } from './words.js';

const SMALL = { height: 54, decadesPerLine: 8 };
const LARGE = { height: 150, decadesPerLine: 2, hasTimes: true };

// A flight that has just begun does not fill the width with its first second.
const SHORTEST_SPAN_S = 30;

const GRAVITY = ['good', 'caution', 'alarm'];

/**
 * By level, then one that a failure has brought nearer, then by probability.
 * @type {(hazards: Hazard[], state: State | undefined) => Hazard | undefined}
 */
export function worstHazard(hazards, state) {
  /** @param {Hazard} hazard */
  const isNearer = (hazard) =>
    hazard.cut_sets.some(({ components }) => components.some((name) => own(state?.components, name) === 'failed'));
  /** @param {Hazard} hazard */
  const gravity = (hazard) => 2 * GRAVITY.indexOf(toneOf(hazard.level)) + Number(isNearer(hazard));
  return [...hazards].sort((one, other) => gravity(other) - gravity(one) || other.probability - one.probability)[0];
}

/** @type {(vehicle: Vehicle, chosen: Hazard | undefined) => void} */
export function showHazards({ summary, risk, history }, chosen) {
  const hazards = risk?.hazards ?? [];
  const fromS = Math.min(...Object.values(history).map((points) => points[0].t));
  const span = { fromS, toS: Math.max(risk?.t ?? 0, fromS + SHORTEST_SPAN_S) };
  const width = document.querySelector('#hazards .plot')?.clientWidth ?? 0;

  update(byId('horizon'), risk && `over the next ${duration(risk.horizon_s)}`);
  update(
    byId('hazards'),
    ...hazards.map((hazard, index) => {
      const chart = plot(own(history, hazard.name) ?? [], { ...SMALL, ...span, width, hasTimes: index === hazards.length - 1 });
      return row(summary.id, hazard, hazard === chosen, chart);
    }),
  );
  update(
    byId('risk-note'),
    risk ? 'Probability on a log scale. Choose a hazard to see its fault tree. ' : 'Not received.',
    risk?.illustrative_rates && html('strong', {}, 'The failure rates are illustrative, not this aircraft’s own.'),
  );

  const curve = byId('curve');
  curve.className = `plot ${toneOf(chosen?.level)}`;
  update(byId('curve-of'), chosen && `Probability of ${chosen.name}`);
  update(curve, chosen && plot(own(history, chosen.name) ?? [], { ...LARGE, ...span, width: curve.clientWidth }));
}

/** @type {(vehicle: string, hazard: Hazard, isChosen: boolean, chart: Element) => Element} */
function row(vehicle, hazard, isChosen, chart) {
  const tone = toneOf(hazard.level);
  return html(
    'li',
    { 'data-key': hazard.name },
    html(
      'a',
      {
        class: tone,
        href: `#${new URLSearchParams({ vehicle, hazard: hazard.name })}`,
        'aria-current': isChosen ? 'true' : undefined,
      },
      html('bdi', {}, hazard.name),
      html('strong', {}, probability(hazard.probability), hazard.approximation !== undefined && '*'),
      html('span', { class: `level ${tone} ${tone === 'good' ? '' : 'filled'}` }, icon(tone), hazard.level),
      html('span', { class: 'plot' }, chart),
    ),
  );
}
