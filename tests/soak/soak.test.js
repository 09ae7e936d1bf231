// Flies the built service through trouble, again and again: node tests/soak/soak.test.js [MINUTES [SEED]]
// Without a length it flies once, as in CI.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Bench, PLAIN_RULES } from '../autopilots/support/bench.js';
import { Computer } from './support/computer.js';
import { fly } from './support/flight.js';
import { assertBounded, assertNoGrowth, FEWEST_FLIGHTS, measure, median } from './support/footprint.js';
import { Ground } from './support/ground.js';
import { since1970S } from './support/troubles.js';

const [minutes = 0, seed = 1] = process.argv.slice(2).map(Number);
assert.ok(minutes >= 0 && Number.isInteger(seed) && seed > 0, 'usage: node tests/soak/soak.test.js [MINUTES [SEED]]');

it('misses no fault and sends no spurious command through outages, blackouts and jumps of the clock', async (test) => {
  const bench = await Bench.setUp(test);
  const [computer, ground] = [new Computer(bench), await Ground.setUp(test, bench)];
  let [dice, compared, events] = [seed, 0, 0];
  const random = () => (dice = (dice * 48271) % 0x7fffffff) / 0x7fffffff;
  async function compareEvents() {
    const printed = bench.published.slice(compared);
    [compared, events] = [compared + printed.length, events + printed.length];
    assert.deepEqual(await ground.take(printed.length), printed);
  }

  const started = computer.setClock(since1970S());
  bench.run(`${computer.configuration}${PLAIN_RULES}mqtt: {url: "${ground.url}"}`);
  await started;
  await bench.allAre('healthy');
  await compareEvents();

  const start = measure(bench.pid, computer.disk);
  const footprints = /** @type {(typeof start)[]} */ ([]);
  const delaysS = /** @type {number[]} */ ([]);
  do {
    delaysS.push(...(await fly({ bench, computer, ground, compareEvents, random })));
    const comparing = compareEvents();
    bench.forget();
    compared = bench.published.length;
    await comparing;
    const now = measure(bench.pid, computer.disk);
    footprints.push(now);
    console.log(`${(performance.now() / 60_000).toFixed(1)} min, flight ${footprints.length}:`, JSON.stringify(now));
    assertBounded(start, now);
  } while (performance.now() < minutes * 60_000);

  assert.equal(await bench.stop('SIGTERM'), 0, bench.errors);
  await compareEvents();
  test.diagnostic(`${footprints.length} flights, ${events} events in order, ${ground.duplicates} of them repeated`);
  test.diagnostic(`${delaysS.length} faults, named after a median of ${median(delaysS).toFixed(1)} s `
    + `and at most ${Math.max(...delaysS).toFixed(1)} s`);
  if (!computer.hasOwnDisk) {
    await test.test('flies on with a full disk', { skip: 'this user may not mount one, even in a namespace' });
  }
  await test.test(
    'does not grow', { skip: footprints.length < FEWEST_FLIGHTS && `that takes ${FEWEST_FLIGHTS} flights to judge` },
    () => assertNoGrowth(footprints));
});
