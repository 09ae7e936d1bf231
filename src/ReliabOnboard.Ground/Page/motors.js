/** @import { Risk, State, Tone, Vehicle } from './types.js' */
import { byId, html, svg, update } from './dom.js';
import { duration, own, toneOf } from './words.js';

const ARM_PX = 66;
const DISC_PX = 21;

// The share of an axis's authority, or of the thrust in use, below which little is left for a gust.
const THIN_MARGIN = 0.15;

// Energy that would only just reach home is worth a look.
const THIN_RESERVE = 1.5;

/** @param {number} share */
const percent = (share) => `${Math.round(100 * share)} %`;

/** @param {Vehicle} vehicle */
export function showMotors({ state, risk }) {
  const margins = Object.entries(risk?.margins ?? {}).map(([axis, share]) =>
    gauge(`Spare ${axis}`, share, percent(share), share <= 0 ? 'alarm' : share < THIN_MARGIN ? 'caution' : 'good'),
  );
  const gauges = [...margins, ...energy(risk)];
  const drawing = frame(state, risk);
  update(
    byId('motors'),
    drawing,
    gauges.length > 0 && html('ul', {}, ...gauges),
    !drawing && gauges.length === 0 && html('p', { class: 'note' }, 'The aircraft sends these while it flies.'),
  );
}

/** @type {(name: string, share: number, words: string, tone: Tone) => Element} */
const gauge = (name, share, words, tone) =>
  html(
    'li',
    { class: tone },
    html('span', {}, name),
    html('strong', {}, words),
    svg('svg', { 'aria-hidden': 'true' }, svg('rect', { width: `${100 * Math.max(0, Math.min(share, 1))}%`, height: '100%' })),
  );

/** The two bars share one scale, so that the longer time is the longer bar. @param {Risk | undefined} risk */
function energy(risk) {
  const [homeS, lastsS] = [risk?.home_s, risk?.lasts_s ?? risk?.endurance?.likely_s];
  if (homeS === undefined) {
    return [];
  }
  const longestS = Math.max(homeS, lastsS ?? 0, 1);
  const home = gauge('Home and down in', lastsS === undefined ? 0 : homeS / longestS, duration(homeS), 'plain');
  if (lastsS === undefined) {
    return [home, html('li', { class: 'note' }, 'No end to its energy is in sight yet.')];
  }
  const tone = lastsS < homeS ? 'alarm' : lastsS < THIN_RESERVE * homeS ? 'caution' : 'good';
  return [gauge('Can fly for', lastsS / longestS, duration(lastsS), tone), home];
}

/** From above, with the nose up. @type {(state: State | undefined, risk: Risk | undefined) => Element | undefined} */
function frame(state, risk) {
  const rotors = state?.rotors ?? [];
  const reach = Math.max(...rotors.map(({ forward, right }) => Math.hypot(forward, right)));
  if (!(reach > 0)) {
    return undefined;
  }
  const motors = rotors.map(({ forward, right }, index) => {
    // The lower motor of a coaxial pair is drawn further out.
    const isSecond = rotors
      .slice(0, index)
      .some((other) => Math.hypot(other.forward - forward, other.right - right) < reach / 10);
    const scale = (ARM_PX + (isSecond ? 2 * DISC_PX : 0)) / reach;
    return { x: right * scale, y: -forward * scale, index };
  });
  const half = Math.max(...motors.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)])) + DISC_PX + 2;
  return svg(
    'svg',
    { id: 'frame', viewBox: `${-half} ${-half} ${2 * half} ${2 * half}`, role: 'img', 'aria-label': 'The motors from above' },
    ...motors.map(({ x, y }) => svg('line', { x2: x, y2: y })),
    svg('path', { d: 'M0 -18L11 12H-11z' }),
    ...motors.map(({ x, y, index }) => {
      const effectiveness = risk?.motors?.effectiveness[index];
      return svg(
        'g',
        { class: toneOf(own(state?.components, `motor${index}`)), transform: `translate(${x} ${y})` },
        svg('circle', { r: DISC_PX }),
        svg('text', { y: effectiveness === undefined ? 4 : -3 }, `${index + 1}`),
        effectiveness !== undefined && svg('text', { y: 10 }, percent(effectiveness)),
      );
    }),
  );
}
