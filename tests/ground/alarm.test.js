import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { atEnd, temporaryFolder } from '../autopilots/support/teardown.js';
import { launch, open } from './support/browser.js';
import { freePort, groundStation, listen, mosquitto } from './support/programs.js';

const PHONE = { viewport: { width: 390, height: 844 } };
const HOME = { home_lat: 47, home_lon: 8 };

/** Notes what the page asks of the loudspeaker and the screen, and passes it on. */
function overhear() {
  const heard = { beeps: 0, words: /** @type {string[]} */ ([]), locks: 0 };
  const { start } = OscillatorNode.prototype;
  const { speak } = SpeechSynthesis.prototype;
  const { request } = WakeLock.prototype;
  OscillatorNode.prototype.start = function () {
    heard.beeps++;
    start.call(this);
  };
  SpeechSynthesis.prototype.speak = function (/** @type {SpeechSynthesisUtterance} */ speech) {
    heard.words.push(speech.text);
    speak.call(this, speech);
  };
  WakeLock.prototype.request = function (/** @type {WakeLockType} */ type) {
    heard.locks++;
    return request.call(this, type);
  };
  Object.assign(window, { heard });
}

/**
 * An aircraft that keeps sending a risk, as a live one does.
 * @param {import('node:test').TestContext} test
 * @param {Awaited<ReturnType<typeof mosquitto>>} broker
 */
function aircraft(test, broker) {
  const stamp = { t: 1, seq: 1, boot_id: 'a' };
  const scout = {
    flight: { lat: 47.009, lon: 8, ...HOME, height_m: 120.4, mode: 'AUTO', battery_v: 15.2, charge: 0.64 },
    /** @type {(gnss0: string, gnss1: string, manoeuvre?: object) => Promise<unknown>} */
    has: (gnss0, gnss1, manoeuvre) =>
      broker.publish('scout/state', { ...stamp, components: { gnss0, gnss1 }, reasons: {}, airborne: true, manoeuvre }, '-r'),
    /** @param {number} seq */
    tells: (seq) => broker.publish('scout/events', { type: 'cut_set', ...stamp, seq, hazard: `hazard ${seq}`, active: true }),
    fallSilent: () => clearInterval(sending),
  };
  const send = () =>
    broker.publish('scout/risk', { ...stamp, horizon_s: 900, stale: false, hazards: [], flight: scout.flight }, '-r');
  const sending = setInterval(() => send().catch(() => undefined), 400);
  atEnd(test, scout.fallSilent);
  return scout;
}

describe("the operator's attention, in Chromium", { concurrency: 2 }, () => {
  /** @type {import('playwright-core').Browser} */
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  it('sounds and speaks a worse verdict until it is acknowledged, on a phone', async (test) => {
    const broker = await mosquitto(test);
    const scout = aircraft(test, broker);
    await scout.has('healthy', 'healthy');
    const { page, shows, misdeeds } = await open(test, browser, (await groundStation(test, broker.url)).address, PHONE);
    await page.addInitScript(overhear);
    await page.reload();

    /** The page's policy forbids Playwright's own polling of a text. @param {string} condition */
    async function hears(condition) {
      for (let tries = 0; !(await page.evaluate(condition)); tries++) {
        assert.ok(tries < 900, `Never came true: ${condition}`);
        await sleep(100);
      }
    }

    await shows('#headline', 'Keep flying');
    await page.locator('h1').click();
    await hears('heard.locks > 0');
    assert.doesNotMatch(await page.evaluate('heard.words.join()'), /Keep flying/);

    await scout.has('failed', 'failed', { action: 'land', status: 'advised', reason: 'gnss0 and gnss1 have failed' });
    await shows('#cause', 'Both GPS receivers lost');
    await shows('#reason', 'gnss0 and gnss1');
    await hears("heard.words.includes('scout: Land now. Both GPS receivers lost.') && heard.beeps > 0");

    // It goes on although the trouble has passed.
    await scout.has('healthy', 'healthy');
    await shows('#headline', 'Keep flying');
    await hears(`heard.beeps > ${await page.evaluate('heard.beeps')}`);
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await page.locator('#alarm').waitFor({ state: 'hidden' });

    await scout.has('suspect', 'healthy');
    await shows('#alarm', 'scout: Caution. GPS receiver 1 in doubt.');
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await page.evaluate('heard.words = []');
    scout.flight.mode = '<b>RTL';
    await shows('#readings', '<b>RTL');
    assert.doesNotMatch(await page.evaluate('heard.words.join()'), /: Caution/);

    // 0.009° of latitude are 1.0 km.
    scout.fallSilent();
    await shows('#alarm', 'scout: No contact.');
    await shows('#readings', /120 m.*64 %, 15.2 V.*1.0 km N.*47.00900, 8.00000/);
    await shows('#heard', /at \d\d:\d\d:\d\d/);
    await shows('#map .home', 'H');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    assert.deepEqual(misdeeds, []);
  });

  it('keeps the timeline through its restart, and lets an aircraft that is gone be dismissed', async (test) => {
    const broker = await mosquitto(test);
    const [flags, folder] = [['--port', `${await freePort()}`], temporaryFolder(test)];
    const first = await groundStation(test, broker.url, flags, folder);
    const { page, shows } = await open(test, browser, first.address, PHONE);
    const scout = aircraft(test, broker);
    await scout.has('healthy', 'healthy');
    await scout.tells(1);
    await shows('#timeline', 'hazard 1');
    await shows('#age', 'Live');
    scout.fallSilent();

    await first.program.stop('SIGTERM');
    await scout.tells(2);
    await groundStation(test, broker.url, flags, folder);
    await page.reload();
    await shows('#timeline', /hazard 2.*hazard 1/);
    await shows('#age', 'age unknown');

    // Each on one line, where they once broke every three letters.
    for (const words of ['#headline', '#age strong']) {
      const { height = 0 } = (await page.locator(words).boundingBox()) ?? {};
      assert.ok(height > 0 && height < 45, `${words} is ${height} px high`);
    }
    await page.getByRole('button', { name: 'Dismiss' }).click();
    await shows('#empty', 'Waiting for an aircraft');
  });

  it('asks for the map tile under the aircraft only when it is given a server', async (test) => {
    const tiles = createServer((_, response) => response.end());
    const template = `http://127.0.0.1:${await listen(tiles)}/{z}/{x}/{y}.png`;
    atEnd(test, () => tiles.close().closeAllConnections());
    const broker = await mosquitto(test);
    Object.assign(aircraft(test, broker).flight, { lat: 47, lon: 8 });
    const { address } = await groundStation(test, broker.url, ['--port', '0', '--tiles', template]);
    const { page } = await open(test, browser, address);

    // x = 2^18 · 188/360, and y = 2^17 · (1 − ln tan(45° + 47°/2) / π).
    const answer = page.waitForResponse(/\/18\/136897\/92202\.png$/);
    await page.reload();
    assert.ok((await answer).ok());
  });
});
