import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { common, minimal } from 'node-mavlink';
import { reliab } from '../ground/support/programs.js';
import { Bench } from './support/bench.js';
import { px4 } from './support/firmwares.js';
import { serial, udp } from './support/wires.js';

/**
 * @param {import('node:test').TestContext} test
 * @param {Bench} bench
 * @param {string[]} parameters
 */
async function finish(test, bench, ...parameters) {
  const program = reliab(test, parameters, { STATE_DIRECTORY: join(bench.folder, 'state') });
  const [status] = await program.ended;
  return { status, output: program.output, errors: program.errors };
}

/** @type {(test: import('node:test').TestContext, bench: Bench) => ReturnType<typeof finish>} */
const init = (test, bench) => finish(test, bench, 'init', '--mavlink', bench.wire.url, '--out', join(bench.folder, 'new'));

describe('init', { concurrency: 4 }, () => {
  it('describes a flying aircraft, asks it only for data, and passes its check', async (test) => {
    const bench = await Bench.setUp(test, { wire: udp(false) });
    const { autopilot } = bench;
    autopilot.flying = true;
    bench.fail('gnss0', 'gnss1');

    const { status, output, errors } = await init(test, bench);

    assert.equal(status, 0, errors);
    assert.match(output, /ArduCopter, system 7/);
    assert.match(errors, /gnss1 .*fix/);
    const [config, model] = ['aircraft.yaml', 'model.yaml'].map((name) => readFileSync(join(bench.folder, 'new', name), 'utf8'));
    assert.ok(config.includes(`\nmavlink:\n  url: ${bench.wire.url}\n  system: 7\n`), config);
    assert.match(model, /gyro_count: 2\n {2}accel_count: 2\n {2}mag_count: 2\n {2}baro_count: 3\n {2}gnss_count: 2\n/);

    // The stand-in lists every command but those for streams.
    const harmless = [minimal.Heartbeat, common.CommandLong, common.ParamRequestRead].map((message) => message.MSG_ID);
    assert.deepEqual([autopilot.commands, autopilot.packets.filter(({ header }) => !harmless.includes(header.msgid))], [[], []]);
    assert.ok(!existsSync(join(bench.folder, 'state')));

    autopilot.flying = false;
    autopilot.sensors.failed.clear();
    const check = await finish(test, bench, 'check', '--config', join(bench.folder, 'new/aircraft.yaml'));
    assert.equal(check.status, 0, check.output + check.errors);
  });

  it('warns that a slow serial line starves the vote', async (test) => {
    const { status, errors } = await init(test, await Bench.setUp(test, { wire: serial, firmware: px4 }));

    assert.equal(status, 0, errors);
    assert.match(errors, /under 25 Hz\): gyro0, gyro1, accel0, accel1\. Use a faster link/);
  });

  it('gives up when no autopilot answers', async (test) => {
    const bench = await Bench.setUp(test);
    bench.autopilot.stop();

    const { status, output, errors } = await init(test, bench);

    assert.deepEqual([status, output, existsSync(join(bench.folder, 'new'))], [2, '', false]);
    assert.match(errors, /error: --mavlink: no autopilot on tcp:127\.0\.0\.1:\d+: /);
  });

  it('gives up when the autopilot ignores its requests', async (test) => {
    const bench = await Bench.setUp(test, { key: Buffer.alloc(32, 1) });

    const { status, errors } = await init(test, bench);

    assert.deepEqual([status, existsSync(join(bench.folder, 'new'))], [2, false]);
    assert.match(errors, /system 7 is heard, but sends no sensor data/);
  });
});
