/** @import { Tone, Urgency } from './types.js' */
import { svg } from './dom.js';

/** @type {Record<Urgency, Tone>} */
export const URGENCY_TONES = {
  land: 'alarm',
  stop: 'alarm',
  return: 'act',
  no_contact: 'silent',
  caution: 'caution',
  no_go: 'caution',
  go: 'good',
  ground: 'plain',
  offline: 'silent',
};

/** @type {Map<string | undefined, Tone>} */
const TONES = new Map([
  ['healthy', 'good'],
  ['failed', 'alarm'],
  ['unknown', 'silent'],
  ['low', 'good'],
  ['acceptable', 'good'],
  ['unacceptable', 'alarm'],
]);

/** Of a component's state or a risk's level. @type {(word: string | undefined) => Tone} */
export const toneOf = (word) => TONES.get(word) ?? 'caution';

const CIRCLE = 'M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20';

/** Each tone has a shape of its own, so that nothing rests on colour. @type {Record<Tone, string>} */
const SHAPES = {
  good: 'M4 13l5 6L20 6',
  caution: 'M12 2.5L22.5 21h-21zM12 10v5M12 18v.1',
  act: 'M9 3L3 9l6 6M3 9h12a6 6 0 0 1 0 12h-4',
  alarm: 'M8 2h8l6 6v8l-6 6H8l-6-6V8zM8.5 8.5l7 7M15.5 8.5l-7 7',
  silent: `${CIRCLE}M9 9.5a3 3 0 1 1 4.5 2.6Q12 13 12 14M12 17.5v.1`,
  plain: 'M3 19h18M12 4v10M7 10l5 5 5-5',
};

/** @param {Tone} tone */
export const icon = (tone) =>
  svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: SHAPES[tone] }));

/** @param {number} value */
export const probability = (value) =>
  value === 0 || value >= 0.01 ? String(Number(value.toPrecision(2))) : value.toExponential(1);

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.floor(seconds);
  return whole < 120 ? `${whole} s` : whole < 7200 ? `${Math.floor(whole / 60)} min` : `${Math.floor(whole / 3600)} h`;
}

/** A time on the aircraft's clock. @param {number} seconds */
export const clock = (seconds) => `${seconds.toFixed(1)} s`;

/** By the browser's clock and zone. @param {number | string} when */
export const timeOfDay = (when) => new Date(when).toLocaleTimeString('en-GB');

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/**
 * A name from the broker may be "constructor".
 * @type {<T>(record: Record<string, T> | undefined, name: string) => T | undefined}
 */
export const own = (record, name) => (record && Object.hasOwn(record, name) ? record[name] : undefined);
