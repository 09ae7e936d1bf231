/** @import { Summary, Urgency } from './types.js' */
import { byId, html, update } from './dom.js';
import { announce, hush } from './sound.js';

/** Verdicts of an aircraft that is heard, the mildest first. @type {Urgency[]} */
const LADDER = ['ground', 'go', 'no_go', 'caution', 'return', 'stop', 'land'];

// More than this cannot be taken in, by eye or by ear.
const MOST_NAMED = 3;

/** Each aircraft as it was last seen. @type {Map<string, {step: number, isSilent: boolean}>} */
const seen = new Map();

/** What nobody has acknowledged. It stays even if the trouble passes. @type {Map<string, {step: number, words: string}>} */
const ringing = new Map();

/** @param {Summary[]} vehicles */
export function soundAlarms(vehicles) {
  vehicles.forEach(watch);
  const worstFirst = [...ringing.values()].sort((a, b) => b.step - a.step).map(({ words }) => words);
  const more = worstFirst.length - MOST_NAMED;
  const lines = [...worstFirst.slice(0, MOST_NAMED), ...(more > 0 ? [`And ${more} more aircraft.`] : [])];
  byId('alarm').hidden = lines.length === 0;
  update(byId('alarm-words'), ...lines.map((line) => html('li', {}, line)));
  if (lines.length > 0) {
    announce(lines.join(' '));
  }
}

/** @param {Summary} vehicle */
function watch({ id, verdict }) {
  const before = seen.get(id);
  const isSilent = !LADDER.includes(verdict.urgency);

  // Contact that comes back to the same trouble is no news.
  const step = isSilent ? (before?.step ?? 0) : LADDER.indexOf(verdict.urgency);
  seen.set(id, { step, isSilent });

  // An aircraft that is switched on is no-go until its sensors have started.
  const known = before && !(before.isSilent && before.step === 0) ? before.step : LADDER.indexOf('no_go');
  const hasWorsened = step > Math.max(known, LADDER.indexOf('go'));
  const wasFlying = before?.isSilent === false && !['ground', 'no_go'].includes(LADDER[before.step]);
  const isLost = verdict.urgency === 'no_contact' && wasFlying;
  if (isLost || (hasWorsened && step >= (ringing.get(id)?.step ?? 0))) {
    ringing.set(id, { step, words: `${id}: ${verdict.headline}. ${verdict.cause ?? verdict.reason}.` });
  }
}

byId('acknowledge').addEventListener('click', () => {
  ringing.clear();
  hush();
  soundAlarms([]);
});
