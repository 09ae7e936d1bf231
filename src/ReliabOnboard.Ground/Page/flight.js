/** @import { Spot, Vehicle } from './types.js' */
import { byId, html, update } from './dom.js';
import { distance, drawMap, wayBetween } from './map.js';
import { duration, timeOfDay } from './words.js';

const COMPASS_POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

/** @type {(lat?: number, lon?: number) => Spot | undefined} */
const spotOf = (lat, lon) => (lat === undefined || lon === undefined ? undefined : { lat, lon });

/** @type {(vehicle: Vehicle, tiles: string | undefined) => void} */
export function showFlight({ summary, risk, track }, tiles) {
  const flight = risk?.flight ?? {};
  const [now, home] = [spotOf(flight.lat, flight.lon), spotOf(flight.home_lat, flight.home_lon)];
  const here = now ?? track.at(-1);
  const way = here && home && wayBetween(home, here);
  const charge = flight.charge === undefined ? [] : [`${Math.round(100 * flight.charge)} %`];
  const battery = [...charge, ...(flight.battery_v === undefined ? [] : [`${flight.battery_v.toFixed(1)} V`])];
  const isLast = flight.position_age_s !== undefined;
  const positionName = isLast
    ? `Position ${duration(flight.position_age_s ?? 0)} before that`
    : now
      ? 'Position'
      : 'Last position';
  const readings = [
    ['Mode', flight.mode],
    ['Height', flight.height_m === undefined ? undefined : `${Math.round(flight.height_m)} m`],
    ['Battery', battery.join(', ')],
    ['From home', way && `${distance(way.metres)} ${COMPASS_POINTS[Math.round(way.bearingDeg / 45 + 8) % 8]}`],
    [positionName, here && `${here.lat.toFixed(5)}, ${here.lon.toFixed(5)}`],
  ];
  update(
    byId('readings'),
    ...readings.map(([name, value]) => !!value && html('div', {}, html('dt', {}, name), html('dd', {}, value))),
  );

  // Rounded, or the age's jitter would make the last digit flicker.
  const heardMs = summary.age_s === undefined ? undefined : 1000 * Math.round(Date.now() / 1000 - summary.age_s);
  update(byId('heard'), heardMs !== undefined && `at ${timeOfDay(heardMs)}`);
  update(
    byId('map'),
    here
      ? drawMap(byId('map').clientWidth, track, here, home, tiles)
      : html('p', { class: 'note' }, 'No position has been sent.'),
  );
}
