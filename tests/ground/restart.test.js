import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Bench, PLAIN_RULES } from '../autopilots/support/bench.js';
import { groundStation, mosquitto } from './support/programs.js';
import { radio } from './support/radio.js';

/** @type {(bench: Bench, name: string) => string} */
const stateFile = (bench, name) => (existsSync(join(bench.folder, name)) ? readFileSync(join(bench.folder, name), 'utf8') : '');

/**
 * Flies until a barometer and a receiver have failed and the aircraft is returning, then kills the service.
 * @param {Bench} bench
 */
async function returnAndDie(bench) {
  await bench.run(PLAIN_RULES).takeOff();
  bench.fail('baro0', 'gnss0');
  await bench.reaches('return confirmed');
  await bench.until(() => /"action":"return","status":"confirmed"/.test(stateFile(bench, 'flight.json')));
  await bench.stop('SIGKILL');
}

describe('a service killed in flight', { concurrency: 3 }, () => {
  it('keeps its failed components and latches, and does not command twice', async (test) => {
    const bench = await Bench.setUp(test);
    await returnAndDie(bench);
    const [commands, writes] = [bench.autopilot.commands.length, [...bench.autopilot.writes]];

    // Both look well again, so only the saved state can hold them failed.
    bench.autopilot.sensors.failed.clear();
    await bench.run(PLAIN_RULES).allAre('healthy', ['baro1', 'baro2', 'gnss1', 'link0']);
    await bench.settle();
    await bench.settle();

    await bench.allAre('failed', ['baro0', 'gnss0']);
    assert.deepEqual(
      bench.events.filter(({ component }) => component === 'baro0').map(({ state }) => state),
      ['failed'],
    );
    assert.deepEqual(
      bench.events.filter(({ type, reason }) => ['fallback', 'cut_set'].includes(type) && !reason?.startsWith('companion')),
      [],
    );
    assert.deepEqual([bench.autopilot.commands.length, bench.autopilot.writes], [commands, writes]);

    // What it remembers still counts towards the next fallback.
    bench.fail('gnss1');
    await bench.reaches('land confirmed');
    assert.deepEqual(bench.autopilot.obeyed, ['RTL', 'LAND']);

    bench.autopilot.flying = false;
    await bench.until(() => stateFile(bench, 'flight.json') === '');
  });

  it('carries nothing over into another flight', async (test) => {
    const bench = await Bench.setUp(test);
    await returnAndDie(bench);

    bench.autopilot.reboot();
    bench.autopilot.sensors.failed.clear();
    await bench.run(PLAIN_RULES).allAre('healthy');

    assert.deepEqual(bench.blamed, []);
    assert.match(bench.errors, /the saved state is of another flight/);
  });

  it('loses no journalled event to a bad link, a restarted broker and kill -9', async (test) => {
    const broker = await mosquitto(test);
    const [link, station, bench] = await Promise.all([
      radio(test, broker.port),
      groundStation(test, broker.url),
      Bench.setUp(test),
    ]);
    const configuration = `vehicle: scout\nmqtt: {url: "${link.url}"}`;
    const events = () => bench.events.filter(({ type }) => type !== 'risk' && type !== 'summary');
    link.delayMs = 30;
    await bench.run(configuration).takeOff();
    await station.until((fleet) => fleet.chosen?.state?.recording);

    link.stalled = true;
    bench.fail('baro0');
    await bench.until(() => bench.errors.includes('the link has stalled'));
    await broker.restart();
    bench.fail('gnss0', 'gnss1');
    await bench.reaches('land confirmed');
    await bench.until(() => stateFile(bench, 'outbox-scout.jsonl').includes('"action":"land","status":"confirmed"'));
    await bench.until(() => stateFile(bench, 'flight.json').includes('"action":"land","status":"confirmed"'));
    await bench.stop('SIGKILL');
    const journal = stateFile(bench, 'outbox-scout.jsonl')
      .split('\n')
      .filter((line) => line.endsWith('}}'));
    const journalled = events().slice(0, JSON.parse(journal.at(-1) ?? '').event.seq);
    await station.until((fleet) => fleet.chosen?.summary.verdict.urgency === 'no_contact');

    link.cut();
    link.stalled = false;
    await bench.run(configuration).allAre('healthy', ['baro1', 'link0']);
    link.cut();
    await bench.settle();
    await station.until((fleet) => fleet.chosen?.summary.verdict.urgency === 'land');
    await bench.stop('SIGTERM');

    const expected = [...journalled, ...events()];
    const timeline = await station.until(
      (fleet) => (fleet.chosen?.timeline.length ?? 0) >= expected.length && fleet.chosen?.timeline,
    );
    /** @param {{type: string, component?: string, action?: string, reason?: string}} event */
    const gist = ({ type, component, action, reason }) => [type, component, action, reason].join();
    assert.deepEqual(timeline && timeline.map(({ event }) => gist(event)), expected.map(gist));
    assert.deepEqual(timeline && timeline.filter(({ missing }) => missing > 0), []);
  });
});
