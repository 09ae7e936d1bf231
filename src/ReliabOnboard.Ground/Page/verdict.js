/** @import { Fleet, Summary, Vehicle } from './types.js' */
import { byId, html, update } from './dom.js';
import { duration, icon, URGENCY_TONES } from './words.js';

/** @param {Summary} summary */
export const isOld = (summary) => URGENCY_TONES[summary.verdict.urgency] === 'silent';

/** @param {Summary} summary */
export const ageOf = (summary) => (summary.age_s === undefined ? 'age unknown' : `${duration(summary.age_s)} old`);

/**
 * The fleet as it must be shown when the station itself has been silent.
 * @type {(fleet: Fleet, silentS: number) => Fleet}
 */
export function aged(fleet, silentS) {
  /** @type {(summary: Summary) => Summary} */
  const age = (summary) => ({
    id: summary.id,
    age_s: summary.age_s === undefined ? undefined : summary.age_s + silentS,
    verdict: isOld(summary)
      ? summary.verdict
      : {
          urgency: 'no_contact',
          headline: 'No contact',
          reason: `last known: ${summary.verdict.headline.toUpperCase()}, ${summary.verdict.reason}`,
        },
  });
  const chosen = fleet.chosen && { ...fleet.chosen, summary: age(fleet.chosen.summary) };
  return { ...fleet, vehicles: fleet.vehicles.map(age), chosen };
}

/** @param {Vehicle} vehicle */
export function showVerdict({ summary, state, risk }) {
  const tone = URGENCY_TONES[summary.verdict.urgency];
  byId('verdict').className = `filled ${tone}`;
  update(
    byId('verdict-words'),
    icon(tone),
    html('h2', {}, html('bdi', { id: 'name' }, summary.id), html('strong', { id: 'headline' }, summary.verdict.headline)),
    html(
      'p',
      {},
      summary.verdict.cause !== undefined && html('strong', { id: 'cause' }, summary.verdict.cause),
      ' ',
      html('span', { id: 'reason' }, summary.verdict.reason),
    ),
  );
  update(byId('age'), isOld(summary) ? html('strong', {}, ageOf(summary)) : 'Live');
  byId('dismiss').hidden = !isOld(summary);

  const facts = [
    state?.airborne !== undefined && (state.airborne ? 'Airborne' : 'On the ground'),
    risk?.most_critical && `Most critical: ${risk.most_critical}`,
    risk?.position_error_m !== undefined && `Position ±${risk.position_error_m.toFixed(1)} m`,
    state?.recording && 'Recording',
  ];
  const warnings = [risk?.stale && 'Blind to some sensors', state?.recording === false && 'Not recording'];
  update(
    byId('facts'),
    ...facts.map((fact) => !!fact && html('li', {}, fact)),
    ...warnings.map((warning) => !!warning && html('li', { class: 'filled caution' }, icon('caution'), warning)),
  );

  byId('details').classList.toggle('is-old', isOld(summary));
  document.querySelectorAll('.old').forEach((label) => update(label, isOld(summary) && ageOf(summary)));
}
