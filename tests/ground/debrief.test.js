import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { atEnd, temporaryFolder } from '../autopilots/support/teardown.js';
import { launch, open } from './support/browser.js';
import { reliab } from './support/programs.js';

const MARKUP = '</script><img src=x onerror=alert(1)>]]><!--';

/** A DataFlash log as text: a minute's climb, with a barometer that stops after 40 s and a message at 10 s and at 50 s. */
const LOG = [
  'FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns',
  'FMT, 129, 75, MSG, QZ, TimeUS,Message',
  'FMT, 130, 12, EV, QB, TimeUS,Id',
  'FMT, 131, 24, BARO, QBfff, TimeUS,I,Alt,Press,Temp',
  'EV, 1000, 10',
  'EV, 2000, 28',
  ...Array.from({ length: 600 }, (_, tick) => [
    ...[0, 1, 2]
      .filter((unit) => unit !== 1 || tick < 400)
      .map((unit) => `BARO, ${1e5 * (tick + 1)}, ${unit}, ${tick / 12}, ${1e5 - tick + Math.sin(tick * (7 + unit))}, 20`),
    ...(tick % 400 === 100 ? [`MSG, ${1e5 * (tick + 1)}, ${tick === 100 ? 'Early' : `Failsafe ${MARKUP}`}`] : []),
  ]).flat(),
].join('\n');

it('the debrief opens offline, zooms all its plots together, and keeps the log as text', async (test) => {
  const folder = temporaryFolder(test);
  const [log, file] = [join(folder, 'flight.log'), join(folder, 'debrief.html')];
  writeFileSync(log, LOG);
  const replay = reliab(test, ['replay', log, '--report', file]);
  assert.equal((await replay.ended)[0], 0, replay.errors);
  const browser = await launch();
  atEnd(test, () => browser.close());
  const options = { offline: true, viewport: { width: 1000, height: 2000 } };
  const { page, shows, misdeeds } = await open(test, browser, pathToFileURL(file).href, options);

  /** What each plot's own axis shows, in whole seconds. */
  const windows = () =>
    page.locator('.plot:has(canvas)').evaluateAll((plots) =>
      plots.map((plot) => {
        const [{ startValue, endValue }] = Reflect.get(window, 'echarts').getInstanceByDom(plot).getOption().dataZoom;
        return `${Math.round(startValue)} to ${Math.round(endValue)}`;
      }),
    );

  await shows('.outcome', 'Barometer 2 lost at 4');
  await shows('#story', MARKUP);
  await page.locator('.plot canvas').nth(2).waitFor();
  assert.deepEqual(await windows(), Array(3).fill('0 to 60'));

  // The axis lies between margins of 58 and 14 px. This drags across its last third.
  const { x = 0, y = 0, width = 0 } = (await page.locator('.plot').nth(1).boundingBox()) ?? {};
  await page.mouse.move(x + 58 + ((width - 72) * 2) / 3, y + 90);
  await page.mouse.down();
  await page.mouse.move(x + width - 14, y + 90);
  await page.mouse.up();
  assert.deepEqual(await windows(), Array(3).fill('40 to 60'));
  assert.match((await page.locator('#messages li:visible').allTextContents()).join(), /^50\.\d sFailsafe <\/script>[^,]*$/);

  await page.getByRole('button', { name: 'Earlier' }).click();
  assert.deepEqual(await windows(), Array(3).fill('30 to 50'));
  await page.getByRole('button', { name: 'Whole log' }).click();
  assert.deepEqual(await windows(), Array(3).fill('0 to 60'));
  assert.equal(await page.locator('img').count(), 0);
  assert.deepEqual(misdeeds, []);
});
