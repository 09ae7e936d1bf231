/** @import { Fleet } from './types.js' */
import { soundAlarms } from './alarm.js';
import { stayAwake } from './awake.js';
import { showComponents } from './components.js';
import { byId, update } from './dom.js';
import { showFleet } from './fleet.js';
import { showFlight } from './flight.js';
import { showHazards, worstHazard } from './hazards.js';
import { showMotors } from './motors.js';
import { showTimeline } from './timeline.js';
import { showTree } from './tree.js';
import { aged, showVerdict } from './verdict.js';
import { duration, timeOfDay } from './words.js';

const POLL_MS = 500;

// A station that has not answered for this long no longer vouches for what it last said.
const PATIENCE_MS = 3000;

/** @type {Fleet} */
let newest = { refused_messages: 0, vehicles: [] };
let askedAtMs = performance.now();
let isAsking = false;

/** The address holds what the operator has chosen. Until then the page follows the worst aircraft and hazard. */
const choices = () => new URLSearchParams(location.hash.slice(1));

/** Without the page's own user name and password, which fetch refuses. @type {(path: string, query: URLSearchParams) => URL} */
const addressOf = (path, query) => new URL(`${path}?${query}`, location.origin + location.pathname);

async function ask() {
  if (isAsking) {
    return;
  }
  isAsking = true;
  const vehicle = choices().get('vehicle');
  const startMs = performance.now();
  try {
    const address = addressOf('fleet.json', new URLSearchParams(vehicle === null ? {} : { vehicle }));
    const response = await fetch(address, { signal: AbortSignal.timeout(2 * PATIENCE_MS) });
    [newest, askedAtMs] = [await response.json(), startMs];
  } catch {
    // What is on the page grows old, which says it all.
  }
  isAsking = false;
  show();
}

function show() {
  const silentMs = performance.now() - askedAtMs;
  const isCutOff = silentMs > PATIENCE_MS;
  const fleet = isCutOff ? aged(newest, silentMs / 1000) : newest;
  const trouble = isCutOff
    ? `The ground station has not answered for ${duration(silentMs / 1000)}. Nothing below is live.`
    : fleet.broker_trouble && `No link to the broker: ${fleet.broker_trouble}`;
  byId('trouble').hidden = !trouble;
  update(byId('trouble'), trouble);
  byId('hint').hidden = !fleet.hint;
  update(byId('hint'), fleet.hint && `The broker is ${fleet.hint}.`);
  update(byId('clock'), timeOfDay(Date.now()));
  soundAlarms(fleet.vehicles);
  showFleet(fleet, /** @type {HTMLInputElement} */ (byId('search')).value);

  const vehicle = fleet.chosen;
  byId('follow').hidden = !choices().has('vehicle') || (fleet.vehicles.length === 1 && vehicle !== undefined);
  byId('empty').hidden = vehicle !== undefined;
  byId('aircraft').hidden = vehicle === undefined;
  document.title = vehicle ? `${vehicle.summary.verdict.headline}: ${vehicle.summary.id} · ReliabOnboard` : 'ReliabOnboard';
  if (vehicle) {
    const hazards = vehicle.risk?.hazards ?? [];
    const hazard = hazards.find(({ name }) => name === choices().get('hazard')) ?? worstHazard(hazards, vehicle.state);
    showVerdict(vehicle);
    showFlight(vehicle, fleet.tiles);
    showMotors(vehicle);
    showComponents(vehicle.state);
    showHazards(vehicle, hazard);
    showTree(hazard, vehicle.state);
    showTimeline(vehicle.timeline);
  }
}

function refresh() {
  show();
  ask();
}

async function dismiss() {
  const query = new URLSearchParams({ vehicle: newest.chosen?.summary.id ?? '' });
  await fetch(addressOf('dismiss', query), { method: 'POST', headers: { 'X-Reliab-Page': '1' } }).catch(() => undefined);
  location.hash = '';
  refresh();
}

byId('dismiss').addEventListener('click', dismiss);
addEventListener('hashchange', refresh);
addEventListener('resize', show);
document.addEventListener('visibilitychange', refresh);
byId('search').addEventListener('input', show);
setInterval(() => (isAsking ? show() : ask()), POLL_MS);
stayAwake();
ask();
