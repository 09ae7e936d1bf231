/** @import { Fleet, Summary } from './types.js' */
import { byId, html, update } from './dom.js';
import { ageOf, isOld } from './verdict.js';
import { counted, icon, URGENCY_TONES } from './words.js';

// More rows than anyone reads would only slow a tablet down. The worst come first, and the search reaches the rest.
const MOST_ROWS = 100;
const ROWS_WITHOUT_SEARCH = 8;

/** @type {(fleet: Fleet, search: string) => void} */
export function showFleet(fleet, search) {
  const found = fleet.vehicles.filter(({ id }) => id.toLowerCase().includes(search.trim().toLowerCase()));
  byId('search').hidden = fleet.vehicles.length <= ROWS_WITHOUT_SEARCH && search === '';
  update(byId('fleet'), ...found.slice(0, MOST_ROWS).map((vehicle) => row(vehicle, vehicle.id === fleet.chosen?.summary.id)));
  update(
    byId('fleet-note'),
    found.length > MOST_ROWS && `The worst ${MOST_ROWS} of ${found.length.toLocaleString('en')}. `,
    found.length === 0 && search !== '' && 'No aircraft has such a name. ',
    fleet.refused_messages > 0 && `${counted(fleet.refused_messages, 'message')} could not be read.`,
  );
  update(byId('tally'), ...tally(fleet.vehicles));
}

/** @type {(vehicle: Summary, isChosen: boolean) => Element} */
function row(vehicle, isChosen) {
  const tone = URGENCY_TONES[vehicle.verdict.urgency];
  return html(
    'li',
    { 'data-key': vehicle.id },
    html(
      'a',
      { href: `#${new URLSearchParams({ vehicle: vehicle.id })}`, 'aria-current': isChosen ? 'true' : undefined },
      html('span', { class: `sign filled ${tone}` }, icon(tone)),
      html('bdi', {}, vehicle.id),
      html('strong', {}, vehicle.verdict.headline, isOld(vehicle) && html('span', {}, ` · ${ageOf(vehicle)}`)),
      html('small', {}, vehicle.verdict.cause ?? vehicle.verdict.reason),
    ),
  );
}

/** @param {Summary[]} vehicles */
function tally(vehicles) {
  return [...new Set(vehicles.map(({ verdict }) => verdict.headline))].map((headline) => {
    const alike = vehicles.filter(({ verdict }) => verdict.headline === headline);
    const tone = URGENCY_TONES[alike[0].verdict.urgency];
    return html('li', { class: `filled ${tone}` }, icon(tone), `${alike.length.toLocaleString('en')} ${headline.toLowerCase()}`);
  });
}
