import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { common } from 'node-mavlink';
import { Bench, PLAIN_RULES } from './support/bench.js';
import { copter, plane, px4, quadPlane } from './support/firmwares.js';

const LADDER = `rules:
  - {when: failed, only: gnss0, action: hold}
  - {when: failed, only: link0, action: return}
  - {when: failed, only: gnss1, action: land}`;

describe('commands', { concurrency: 5 }, () => {
  for (const [name, firmware, modes] of /** @type {const} */ ([
    ['ArduCopter', copter, ['BRAKE', 'RTL', 'LAND']],
    ['ArduPlane', plane, ['LOITER', 'RTL', 'AUTO']],
    ['QuadPlane', quadPlane, ['LOITER', 'RTL', 'QLAND']],
    ['PX4', px4, ['HOLD', 'RTL', 'LAND']],
  ])) {
    it(`holds, returns and lands ${name}`, async (test) => {
      const bench = (await Bench.setUp(test, { firmware })).run(LADDER);
      await bench.takeOff();

      for (const [component, action] of [['gnss0', 'hold'], ['link0', 'return'], ['gnss1', 'land']]) {
        bench.fail(component);
        await bench.reaches(`${action} confirmed`);
      }

      assert.deepEqual(bench.autopilot.obeyed, modes);
    });
  }

  it('commands nothing in advise mode, and tells the pilot', async (test) => {
    const bench = (await Bench.setUp(test)).run('', 'advise');
    await bench.takeOff();

    bench.fail('baro0', 'gnss0', 'gnss1');
    await bench.until(() => bench.autopilot.texts.some((text) => text.startsWith('LAND advised: position_lost')));
    await bench.until(() => bench.autopilot.texts.some((text) => /^baro0 failed: frozen for [\d.]+ s$/.test(text)));

    const lineOf = (/** @type {string} */ start) => bench.autopilot.texts.findIndex((text) => text.startsWith(start));
    assert.ok(lineOf('position_lost: gnss0, gnss1') >= 0 && lineOf('position_lost') < lineOf('LAND advised'));
    assert.deepEqual([bench.story, bench.autopilot.commands, bench.autopilot.writes], [['land advised'], [], []]);
    assert.equal(await bench.stop('SIGTERM'), 0);
  });

  it('repeats a command whose acknowledgements are lost, and escalates a refusal', async (test) => {
    const bench = (await Bench.setUp(test)).run(PLAIN_RULES);
    bench.autopilot.replies = ['lose', 'lose', 'refuse'];
    await bench.takeOff();

    bench.fail('link0');
    await bench.reaches('land confirmed');

    assert.deepEqual(bench.story, ['return sent', 'return refused', 'land sent', 'land confirmed']);
    assert.deepEqual(
      bench.autopilot.commands.slice(0, 3).map((sent) => [sent.command, sent.confirmation]),
      [0, 1, 2].map((attempt) => [common.MavCmd.NAV_RETURN_TO_LAUNCH, attempt]),
    );
  });

  it('does not take accepted for done', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: px4 })).run(PLAIN_RULES);
    bench.autopilot.replies = Array(10).fill('accept only');
    await bench.takeOff();

    bench.fail('link0');
    await bench.until(() => bench.autopilot.texts.some((text) => text.startsWith('RETURN refused: accepted, but')));

    assert.deepEqual(bench.story, ['return sent', 'return refused']);
  });

  it('sends no mode command after the pilot has taken over', async (test) => {
    const bench = (await Bench.setUp(test)).run(PLAIN_RULES);
    await bench.takeOff();
    bench.fail('link0');
    await bench.reaches('return confirmed');

    bench.autopilot.mode = 'LOITER';
    await bench.reaches('return yielded');
    bench.fail('gnss0', 'gnss1');
    await bench.reaches('land yielded');
    await bench.settle();

    assert.deepEqual(bench.autopilot.commands.filter((sent) => sent.command !== common.MavCmd.NAV_RETURN_TO_LAUNCH), []);
    assert.equal(bench.autopilot.mode, 'LOITER');
  });

  it('does not overrule a pilot who took over while the service was stalled', async (test) => {
    const bench = (await Bench.setUp(test)).run('rules: [{when: failed, for: 5s, action: land}]');
    await bench.takeOff();
    bench.fail('gnss0');
    await bench.allAre('failed', ['gnss0']);

    // The rule falls due meanwhile, and the first heartbeats that wait for the service still show the mission.
    process.kill(bench.pid, 'SIGSTOP');
    await sleep(3000);
    bench.autopilot.mode = 'LOITER';
    await sleep(3000);
    process.kill(bench.pid, 'SIGCONT');
    await bench.reaches('land yielded');
    await bench.settle();

    assert.deepEqual([bench.autopilot.commands, bench.autopilot.mode], [[], 'LOITER']);
  });

  it('leaves an autopilot that is already landing alone', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: px4 })).run(PLAIN_RULES);
    await bench.takeOff();

    Object.assign(bench.autopilot, { mode: 'LAND', inFailsafe: true });
    bench.fail('link0');
    await bench.reaches('return yielded');
    bench.fail('gnss0', 'gnss1');
    await bench.reaches('land yielded');
    await bench.settle();

    assert.deepEqual(bench.autopilot.commands, []);
  });

  it('journals, isolates, and restores after its own restart', async (test) => {
    const bench = (await Bench.setUp(test)).run(PLAIN_RULES);
    const { autopilot } = bench;
    const journal = join(bench.folder, 'parameters-7.yaml');
    let journalled = true;
    autopilot.onWrite = () => {
      const name = autopilot.writes.at(-1)?.split('=')[0];
      journalled &&= (existsSync(journal) && readFileSync(journal, 'utf8').includes(`${name}:`))
        || bench.errors.includes('slow to write');
      return true;
    };
    await bench.takeOff();

    bench.fail('baro0', 'mag0', 'gnss0');
    await bench.until(() => bench.story.filter((step) => /^isolate .* confirmed/.test(step)).length === 2);
    await bench.reaches('return confirmed');
    const isolated = { ...copter.parameters, BARO_PRIMARY: 1, GPS_PRIMARY: 1, GPS_AUTO_SWITCH: 4 };
    assert.deepEqual([autopilot.parameters, journalled], [isolated, true]);

    await bench.stop('SIGKILL');
    const sent = [autopilot.commands.length, autopilot.writes.length];
    await bench.run(PLAIN_RULES).allAre('failed', ['mag0', 'gnss0']);
    await bench.settle();
    assert.deepEqual([autopilot.commands.length, autopilot.writes.length], sent);

    autopilot.flying = false;
    await bench.until(() => !existsSync(journal));
    assert.deepEqual(autopilot.parameters, copter.parameters);
  });

  it('isolates on PX4, and reports a value that does not stick', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: px4 })).run(PLAIN_RULES);
    await bench.takeOff();

    bench.fail('baro0');
    await bench.reaches('isolate baro0 confirmed');
    bench.autopilot.onWrite = () => false;
    bench.fail('gnss0');
    await bench.reaches('isolate gnss0 refused');

    assert.deepEqual(bench.autopilot.parameters, { ...px4.parameters, CAL_BARO0_PRIO: 1 });
    assert.match(bench.output, /SENS_GPS_PRIME reads back as 0, not 1/);
  });
});
