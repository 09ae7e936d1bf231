import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Bench, PLAIN_RULES } from '../autopilots/support/bench.js';
import { atEnd } from '../autopilots/support/teardown.js';
import { Computer } from './support/computer.js';
import { Ground } from './support/ground.js';
import { since1970S } from './support/troubles.js';

/** Seen from the autopilot alone, since the service may have no other voice. @param {Bench} bench */
async function isolatesAndLands(bench) {
  const { autopilot } = bench;
  await bench.until(() => autopilot.texts.includes('reliab: GO, fallbacks active'));
  autopilot.flying = true;
  autopilot.sensors.pressureReadings = 0;
  await bench.until(() => autopilot.sensors.pressureReadings > 60);
  bench.fail('baro0', 'gnss0', 'gnss1');
  await bench.until(() => autopilot.obeyed.includes('LAND') && autopilot.parameters.BARO_PRIMARY === 1);
  assert.equal(await bench.stop('SIGTERM'), 0, bench.errors);
}

/** Sends both outputs into a pipe that is already full. @param {Bench} bench @returns {number} Its only reader. */
function fullPipe(bench) {
  const path = join(bench.folder, 'pipe');
  execFileSync('mkfifo', [path]);
  const pipe = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  assert.throws(() => Array.from({ length: 1000 }, () => writeSync(pipe, Buffer.alloc(4096))), { code: 'EAGAIN' });
  bench.launcher = ['sh', '-c', 'exec "$@" >"$0" 2>&1', path];
  return pipe;
}

describe('on a troubled computer', { concurrency: 5 }, () => {
  it('flies with outputs that nobody reads', async (test) => {
    const bench = await Bench.setUp(test);
    const pipe = fullPipe(bench);
    atEnd(test, () => closeSync(pipe));

    await isolatesAndLands(bench.run());
  });

  it('flies on when the reader of its outputs leaves', async (test) => {
    const bench = await Bench.setUp(test);
    const pipe = fullPipe(bench);
    await bench.run().until(() => bench.autopilot.packets.length > 0);
    closeSync(pipe);

    await isolatesAndLands(bench);
  });

  it('flies with its outputs closed', async (test) => {
    const bench = await Bench.setUp(test);
    bench.launcher = ['sh', '-c', 'exec "$@" <&- >&- 2>&-', 'sh'];

    await isolatesAndLands(bench.run());
  });

  it('flies with a state folder that cannot be made', async (test) => {
    const bench = await Bench.setUp(test);
    const ground = await Ground.setUp(test, bench);
    bench.file('taken', 'a file, and no folder');

    await isolatesAndLands(bench.run(`state_folder: taken/state\nmqtt: {url: "${ground.url}"}`));

    assert.deepEqual(await ground.take(bench.published.length), bench.published);
    [/not recording/, /events wait in memory only/, /would forget the originals/].forEach((warning) =>
      assert.match(bench.errors, warning));
  });

  it('keeps its timing when the wall clock starts in 1970 and steps an hour either way', async (test) => {
    const bench = await Bench.setUp(test);
    const computer = new Computer(bench);
    const startMs = performance.now();
    const started = computer.setClock(since1970S());
    bench.run(computer.configuration + PLAIN_RULES);
    await started;
    await bench.takeOff();

    for (const offsetS of [0, 3600, 0, -3600]) {
      await computer.setClock(offsetS);
      await bench.settle();
    }
    bench.fail('link0');
    await bench.reaches('return confirmed');

    // Its time neither stood still, nor outran the real one, nor skipped a second's risk.
    const timesS = bench.events.filter(({ type }) => type === 'risk').map(({ t }) => t);
    const stepsS = timesS.slice(1).map((t, index) => t - timesS[index]);
    assert.ok(timesS[timesS.length - 1] <= (performance.now() - startMs) / 1000);
    assert.ok(stepsS.every((stepS) => stepS >= 0 && stepS <= 1), `${stepsS}`);
    assert.deepEqual([bench.blamed, bench.story], [['link0'], ['return sent', 'return confirmed']]);
  });
});
