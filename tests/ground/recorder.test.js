import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bench, PROGRAM } from '../autopilots/support/bench.js';
import { until } from '../autopilots/support/until.js';
import { Program, reliab } from './support/programs.js';
import { readIndexed, readStreamed, recordingsIn, text } from './support/recordings.js';

const MODEL = join(import.meta.dirname, '../../config/models/flight.yaml');

/** @type {(test: import('node:test').TestContext, ...parameters: string[]) => Promise<Program>} */
async function run(test, ...parameters) {
  const program = reliab(test, parameters);
  assert.equal((await program.ended)[0], 0, program.errors);
  return program;
}

/** @param {string} output */
const linesOf = (output) => output.split('\n').filter(Boolean);

/** Of the last line that has one. @param {string[]} lines @returns {number} */
const timeOf = (lines) => JSON.parse(lines.findLast((line) => line.includes('"t":')) ?? '{"t":0}').t;

describe('the recorder', { concurrency: 3 }, () => {
  it('replays to the very same events, and @mcap/core finds them in it', async (test) => {
    const bench = await Bench.setUp(test);
    const configuration = 'model: own.yaml\nparameters: rates.yaml';
    bench.file('rates.yaml', 'parameters: {gnss_rate: 1.23456789e-5}');
    copyFileSync(MODEL, join(bench.folder, 'own.yaml'));
    bench.autopilot.replies = ['lose'];
    await bench.run(configuration).takeOff();
    bench.fail('baro0', 'gnss0', 'gnss1');
    await bench.reaches('land confirmed');
    await bench.reaches('isolate baro0 confirmed');
    await bench.stop('SIGTERM');
    ['own.yaml', 'rates.yaml'].forEach((name) => rmSync(join(bench.folder, name)));
    const [path] = recordingsIn(bench.folder);

    const replay = await run(test, 'replay', path, '--json');
    assert.equal(replay.output, bench.output);
    assert.equal(replay.errors, '');

    const { reader, messages, attachments } = await readIndexed(path);
    assert.deepEqual(
      messages.filter(({ topic }) => topic.startsWith('/events/')).map(({ json }) => json),
      linesOf(bench.output),
    );
    assert.deepEqual(
      messages.map(({ sequence }) => sequence),
      [...messages.keys()],
    );
    assert.equal(reader.statistics?.messageCount, BigInt(messages.length));
    assert.equal(attachments.get('configuration.yaml'), configuration);
    assert.equal(attachments.get('model.yaml'), readFileSync(MODEL, 'utf8'));
    assert.ok(readStreamed(path).isComplete);

    // A viewer offers only the fields that a topic's schema lists.
    for (const { topic, schemaId } of reader.channelsById.values()) {
      const { properties } = JSON.parse(text(reader.schemasById.get(schemaId)?.data ?? new Uint8Array()));
      const fields = messages.filter((message) => message.topic === topic).flatMap(({ json }) => Object.keys(JSON.parse(json)));
      assert.deepEqual(
        fields.filter((field) => !(field in properties)),
        [],
        topic,
      );
    }

    /** @param {string} name */
    const plotted = (name) => messages.filter(({ topic }) => topic === `/plot/${name}`).map(({ json }) => JSON.parse(json));
    const { baro0, baro1 } = plotted('health').at(-1);
    assert.deepEqual([baro0, baro1], [4, 0]);
    assert.equal(plotted('risk/position_lost').at(-1).probability, 1);

    const csv = await run(test, 'export', path);
    assert.match(csv.output, /^time,.*baro2\.pressure/);
  });

  it('stamps its messages with the UTC that the autopilot gives', async (test) => {
    const bench = await Bench.setUp(test);
    const nowMs = Date.now();
    bench.autopilot.gnssTimeMs = nowMs;
    await bench.run().allAre('healthy');
    await bench.until(() => recordingsIn(bench.folder).some((path) => readFileSync(path).includes('reliab.utc')));
    await bench.stop('SIGTERM');

    const { messages } = await readIndexed(recordingsIn(bench.folder).at(-1) ?? '');
    assert.ok(Math.abs(Number(messages[0].logTime) / 1e6 - nowMs) < 200_000, `${messages[0].logTime}`);
  });

  it('leaves a file that opens after kill -9 at any moment, and the next run completes it', async (test) => {
    const bench = await Bench.setUp(test);
    bench.autopilot.flying = true;
    for (let round = 0; round < 3; round++) {
      await bench.run().allAre('healthy');
      const path = await bench.until(() => /recording to (\S+)\n/.exec(bench.errors)?.[1]);
      const healthyS = timeOf(linesOf(bench.output));
      await bench.until(() => timeOf(readStreamed(path).messages) > healthyS);
      const delayMs = randomInt(1000);
      await sleep(delayMs);
      await bench.stop('SIGKILL');

      // How much is lost depends on the computer's load here. RecorderTests bounds it on simulated time.
      const [flown, { messages, isComplete }] = [linesOf(bench.output), readStreamed(path)];
      const recordedUntilS = timeOf(messages);
      test.diagnostic(
        `killed after ${delayMs} ms; the last event is ${(timeOf(flown) - recordedUntilS).toFixed(2)} s past the recording`,
      );
      assert.ok(recordedUntilS > healthyS && !isComplete);

      const replay = await run(test, 'replay', path, '--json');
      /** @param {string[]} lines */
      const recorded = (lines) => lines.filter((line) => JSON.parse(line).t < recordedUntilS - 0.1);
      assert.deepEqual(recorded(linesOf(replay.output)), recorded(flown));
      assert.match(replay.errors, /was not closed/);
    }

    const [first] = recordingsIn(bench.folder);
    assert.deepEqual(
      (await readIndexed(first)).messages.map(({ json }) => json),
      readStreamed(first).messages,
    );
  });

  it('goes on monitoring when the disk takes no more, and says that it is not recording', async (test) => {
    const bench = await Bench.setUp(test);
    mkdirSync(join(bench.folder, 'state'));

    // No file may grow beyond 32 kB. The runtime's own guard for generated code needs a larger one.
    const service = new Program(
      test,
      [
        'sh',
        '-c',
        'trap "" XFSZ; ulimit -f 64; exec "$@"',
        'sh',
        ...PROGRAM,
        'run',
        '--fallbacks',
        'active',
        '--mavlink',
        bench.wire.url,
      ],
      { STATE_DIRECTORY: join(bench.folder, 'state'), DOTNET_EnableWriteXorExecute: '0' },
    );
    await service.says(/warning: not recording, and monitoring goes on/);
    await service.says(/pre-flight: go\b/i);
    bench.autopilot.flying = true;
    await until(() => service.output.includes('airborne'));
    bench.fail('gnss0', 'gnss1');

    await until(
      () => bench.autopilot.obeyed.includes('LAND'),
      () => service.output + service.errors,
    );
    await service.stop('SIGTERM');
    assert.match((await run(test, 'replay', recordingsIn(join(bench.folder, 'state'))[0])).output, /samples from/);
  });
});
