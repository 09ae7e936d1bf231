// The size and opening time of an hour's debrief, and how `review` grows with the number of logs.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, createWriteStream, mkdirSync, statSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PROGRAM } from '../autopilots/support/bench.js';
import { atEnd, temporaryFolder } from '../autopilots/support/teardown.js';
import { launch } from './support/browser.js';

const ROWS_PER_S = 25;

/** @type {(prefix: string, count: number, channels: Record<string, [number, number]>) => [string, number, number][]} */
const units = (prefix, count, channels) =>
  Array.from({ length: count }, (_, unit) =>
    Object.entries(channels).map(
      ([name, [mean, noise]]) => /** @type {[string, number, number]} */ ([`${prefix}${unit}.${name}`, mean, noise]),
    ),
  ).flat();

/** An octocopter with three of most sensors. Each column is a mean and its noise, which no thinning can shorten. */
const COLUMNS = [
  ...units('gyro', 3, { x: [0, 0.02], y: [0, 0.02], z: [0, 0.02] }),
  ...units('accel', 3, { x: [0, 0.5], y: [0, 0.5], z: [-9.8, 0.5] }),
  ...units('mag', 3, { x: [20, 1], y: [0, 1], z: [40, 1] }),
  ...units('baro', 3, { pressure: [1e5, 5] }),
  ...units('gnss', 2, { lat: [47, 1e-5], lon: [8, 1e-5], alt: [100, 1], vn: [0, 0.2], ve: [0, 0.2], fix: [3, 0], sats: [12, 0] }),
  ...units('battery', 2, { voltage: [24, 0.2], current: [30, 3] }),
  ...units('motor', 8, { command: [0.5, 0.1] }),
  .../** @type {[string, number, number][]} */ ([
    ...['attitude', 'target'].flatMap((kind) => ['roll', 'pitch', 'yaw'].map((axis) => [`${kind}.${axis}`, 0.1, 0.03])),
    ['position.height', 30, 1],
    ['airframe.vibration', 10, 4],
    ['vehicle.armed', 1, 0],
    ['vehicle.airborne', 1, 0],
  ]),
];

/** @param {number} seconds */
function* hover(seconds) {
  yield `time,${COLUMNS.map(([name]) => name)}\n`;
  for (let row = 0; row < seconds * ROWS_PER_S; row++) {
    yield `${row / ROWS_PER_S},${COLUMNS.map(([, mean, noise]) => +(mean + noise * (Math.random() - 0.5)).toPrecision(9))}\n`;
  }
}

it("an hour's debrief", async (test) => {
  const folder = temporaryFolder(test);
  const [log, file] = [join(folder, 'hour.csv'), join(folder, 'hour.html')];
  await pipeline(hover(3600), createWriteStream(log));
  execFileSync(PROGRAM[0], [...PROGRAM.slice(1), 'replay', log, '--report', file], { stdio: 'ignore' });
  const browser = await launch();
  atEnd(test, () => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 1400 } });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.goto(pathToFileURL(file).href);
  await page.locator('.plot canvas').nth(2).waitFor();
  const openS = (await page.evaluate(() => performance.now())) / 1000;
  const busyS = (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')?.value;
  console.log(
    `${(statSync(file).size / 1e6).toFixed(2)} MB; its first plots show after ${openS.toFixed(2)} s, ` +
      `and ${busyS?.toFixed(2)} s of the page's processor time; load ${loadavg()[0].toFixed(1)}`,
  );
});

it('review', async (test) => {
  const folder = temporaryFolder(test);
  await pipeline(hover(30), createWriteStream(join(folder, 'one.csv')));
  for (const count of [20, 200]) {
    const logs = join(folder, `${count}`);
    mkdirSync(logs);
    Array.from({ length: count }, (_, number) => copyFileSync(join(folder, 'one.csv'), join(logs, `${number}.csv`)));
    const format = '%e s, %U s of processor time, %M kB';
    const { stderr } = spawnSync('time', ['-f', format, ...PROGRAM, 'review', logs], { encoding: 'utf8' });
    console.log(`${count} logs: ${stderr.trim().split('\n').at(-1)}; load ${loadavg()[0].toFixed(1)}`);
  }
});
