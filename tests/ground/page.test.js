import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { temporaryFolder } from '../autopilots/support/teardown.js';
import { launch, open } from './support/browser.js';
import { freePort, groundStation, mosquitto, reliab } from './support/programs.js';
import { radio } from './support/radio.js';

// Each state that a test waits for lasts to the end of the flight, so a slow browser cannot miss it.
const FLIGHT = `version: 1
description: A barometer freezes.
duration: 30min
faults: [baro1 frozen at 8s]`;

const stamp = { t: 1, seq: 1, boot_id: 'a' };

/** @type {(name: string, components: string[], active: boolean) => object} */
const riskOf = (name, components, active) => ({
  type: 'risk',
  ...stamp,
  horizon_s: 900,
  stale: false,
  illustrative_rates: true,
  hazards: [{ name, probability: 1e-6, level: 'acceptable', cut_sets: [{ components, probability: 1e-6, active }] }],
});

describe('the ground station in Chromium', { concurrency: 2 }, () => {
  /** @type {import('playwright-core').Browser} */
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  it('follows a demo flight through a fault, a lost link and recovery', async (test) => {
    const scenario = join(temporaryFolder(test), 'flight.yaml');
    writeFileSync(scenario, FLIGHT);
    const brokerPort = await freePort();
    const demo = reliab(test, ['demo', '--scenario', scenario, '--speed', '2', '--mqtt-port', `${brokerPort}`]);
    const own = await open(test, browser, await demo.says(/Ground station: (\S+)\n/));

    await own.shows('#headline', 'Caution');
    await own.shows('#reason', 'baro1 failed');
    await own.shows('.tile.alarm', 'baro1 failed');
    await own.shows('.tile.good', 'baro0 healthy');
    await own.shows('#timeline li', /baro1 failed frozen/);
    await own.shows('#readings', /Height.*Position/);
    await own.shows('#frame g.good', '4');
    await own.shows('#motors', 'Spare thrust');
    await own.page.getByRole('link', { name: 'altitude_lost' }).press('Enter');
    await own.shows('#tree .box.alarm', 'baro1');
    assert.equal(await own.page.locator('#tree .branch.lit').count(), 0);

    // A second station, which starts late and listens through a bad link.
    const link = await radio(test, brokerPort);
    const far = await open(test, browser, (await groundStation(test, link.url)).address);
    await far.shows('#headline', 'Caution');
    link.stalled = true;
    await far.shows('#trouble', 'No link to the broker');
    await far.shows('#headline', 'No contact');
    await far.shows('#reason', 'last known: CAUTION, baro1 failed');
    await far.shows('#age', /^\d+ s old$/);
    await far.shows('#details.is-old #risk-panel .old', /s old/);
    link.stalled = false;
    await far.shows('#headline', 'Caution');
    await far.shows('#age', 'Live');
    await far.page.locator('#trouble').waitFor({ state: 'hidden' });

    await demo.stop('SIGKILL');
    await own.shows('#trouble', 'Nothing below is live');
    await own.shows('#headline', 'No contact');
    assert.deepEqual([...own.misdeeds, ...far.misdeeds], []);
  });

  it('lights the path of an active cut set when a replayed flight must land', async (test) => {
    const broker = await mosquitto(test);
    const { page, shows } = await open(test, browser, (await groundStation(test, broker.url)).address);
    const log = join(temporaryFolder(test), 'flight.csv');
    const rows = Array.from({ length: 3000 }, (_, row) => `${row / 5},1,1,47,8,${row < 25 ? 3 : 0}`);
    writeFileSync(log, ['time,vehicle.armed,vehicle.airborne,gnss0.lat,gnss0.lon,gnss0.fix', ...rows].join('\n'));

    reliab(test, ['replay', log, '--mqtt', broker.url, '--vehicle', '<script>alert(1)', '--speed', '3']);

    await shows('#headline', 'Land now');
    await shows('#tree-of', 'position_lost');
    await shows('#tree .branch.lit .box.alarm', 'gnss0');
    await shows('#cut-sets tr', /gnss0 failed\s*ACTIVE/);
    await shows('#timeline li', 'LAND advised');
    assert.equal(await page.locator('#name').textContent(), '<script>alert(1)');
  });

  it('keeps whatever comes from the broker as text', async (test) => {
    const name = '<script>alert(1)<\\script>';
    const markup = '<img src=x onerror=alert(2)></text><script>alert(3)</script>';
    const broker = await mosquitto(test);
    const { page, shows, misdeeds } = await open(test, browser, (await groundStation(test, broker.url)).address);

    await broker.publish(`${name}/state`, {
      ...stamp,
      components: { [markup]: markup, constructor: 'failed' },
      reasons: { [markup]: markup },
    });
    await broker.publish(`${name}/risk`, riskOf(markup, [markup, '__proto__'], false));
    await broker.publish(`${name}/events`, { type: 'health', ...stamp, component: markup, state: markup, reason: markup });

    for (const place of ['#timeline', '#hazards', '#cut-sets', '#tree', '.reasons', '#reason']) {
      await shows(place, markup);
    }
    await shows('.reasons', 'constructor failed: no reason given');
    await page.locator('#fleet a').click();
    await page.waitForURL(/#vehicle=%3Cscript/);
    assert.equal(await page.locator('#name').textContent(), name);
    assert.equal(await page.locator('#fleet bdi').textContent(), name);
    assert.equal(await page.locator('body script, img').count(), 0);
    assert.deepEqual(misdeeds, []);
  });

  it('never shows retained data as live, marks gaps, and works by keyboard on a tablet', async (test) => {
    const broker = await mosquitto(test);
    for (const vehicle of ['heron', 'kite']) {
      await broker.publish(`${vehicle}/state`, { ...stamp, components: { gnss0: 'healthy' }, reasons: {} }, '-r');
      await broker.publish(`${vehicle}/risk`, riskOf('position_lost', ['gnss0'], vehicle === 'kite'), '-r');
    }
    const { address } = await groundStation(test, broker.url);
    const { page, shows } = await open(test, browser, address, { viewport: { width: 768, height: 1024 } });
    for (const seq of [1, 1, 4]) {
      await broker.publish('heron/events', {
        type: 'health',
        ...stamp,
        seq,
        component: 'gnss0',
        state: 'suspect',
        reason: `event ${seq}`,
      });
    }

    await shows('#fleet li:first-child', /kite.*last known: END THE FLIGHT/);
    await shows('#fleet li:last-child', /heron.*last known: KEEP FLYING/);
    await shows('#age', 'age unknown');
    for (const key of ['Tab', 'Tab', 'Enter']) {
      await page.keyboard.press(key);
    }
    await shows('#name', 'heron');
    await shows('#timeline', 'event 4');
    assert.deepEqual(await page.locator('#timeline strong').allTextContents(), [
      'gnss0 suspect',
      '2 events missing',
      'gnss0 suspect',
    ]);
    assert.equal(await page.locator(':focus bdi').textContent(), 'heron');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 768);
  });
});
