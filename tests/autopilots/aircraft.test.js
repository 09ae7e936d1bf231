// The aircraft as its owner has set it up.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { common } from 'node-mavlink';
import { Bench, PLAIN_RULES } from './support/bench.js';
import { copter, px4 } from './support/firmwares.js';

/**
 * @param {import('node:test').TestContext} test
 * @param {import('./support/firmwares.js').Firmware} firmware
 * @param {Record<string, number>} parameters
 */
const setUp = (test, firmware, parameters) =>
  Bench.setUp(test, { firmware: { ...firmware, parameters: { ...firmware.parameters, ...parameters } } });

describe('the aircraft', { concurrency: 8 }, () => {
  // AP_NavEKF3_MagFusion.cpp times a compass out only while use_compass(), which is false once its COMPASS_USE is 0.
  // AP_GPS.cpp, update_primary, never leaves GPS_PRIMARY while GPS_AUTO_SWITCH is 0.
  it("writes neither a compass's switch nor over the owner's choice of receiver", async (test) => {
    const bench = (await setUp(test, copter, { GPS_AUTO_SWITCH: 0 })).run();
    await bench.settingsAreRead();
    await bench.takeOff();

    bench.fail('mag0', 'gnss0');
    await bench.reaches('land confirmed');

    assert.deepEqual([bench.story, bench.autopilot.writes], [['land sent', 'land confirmed'], []]);
  });

  it("leaves the owner's choice of receiver also when it is started in flight", async (test) => {
    const bench = await setUp(test, copter, { GPS_AUTO_SWITCH: 0 });
    bench.autopilot.flying = true;
    await bench.run('rules: [{when: failed, action: isolate}]\ndetection: {no_fix: 0.2s}').allAre('healthy', ['gnss0', 'gnss1']);

    bench.fail('gnss0');
    await bench.until(() => bench.blamed.includes('gnss0'));
    await bench.settingsAreRead();
    await bench.settle();

    assert.deepEqual(bench.autopilot.writes, []);
  });

  // AP_GPS.cpp, update_primary, takes the base (17) of a pair with a rover (18) before it looks at GPS_PRIMARY.
  it('does not claim to have isolated one of a moving-baseline pair', async (test) => {
    const bench = (await setUp(test, copter, { GPS_TYPE: 17, GPS_TYPE2: 18 })).run();
    await bench.takeOff();

    bench.fail('gnss0');
    await bench.reaches('isolate gnss0 refused');

    assert.deepEqual(bench.autopilot.writes, []);
  });

  // PX4-Autopilot pull 27868: both streams follow SENS_GPS_PRIME at once.
  for (const release of [[1, 18], [0, 0]]) {
    it(`keeps the receivers' names when PX4 ${release.join('.')} swaps their streams`, async (test) => {
      const bench = (await setUp(test, px4, {})).run(PLAIN_RULES);
      const { autopilot } = bench;
      autopilot.release = release;
      autopilot.sensors.firstReceiver = () => autopilot.parameters.SENS_GPS_PRIME;
      await bench.takeOff();

      bench.fail('gnss0');
      await bench.reaches('return confirmed');

      assert.deepEqual([bench.blamed, autopilot.parameters.SENS_GPS_PRIME, autopilot.obeyed], [['gnss0'], 1, ['RTL']]);
    });
  }

  // streams/SCALED_IMU2.hpp sends sensor_mag as the driver gives it. Rotation 8 is a roll of 180°, and the offset is in gauss.
  it("turns and calibrates PX4's magnetometers before it compares them", async (test) => {
    const bench = (await setUp(test, px4, { CAL_MAG1_ROT: 8, CAL_MAG1_XOFF: 0.9 })).run();
    bench.autopilot.sensors.change = (message) => {
      if (message instanceof common.ScaledImu2) {
        Object.assign(message, { xmag: message.xmag + 900, ymag: -message.ymag, zmag: -message.zmag });
      }
    };
    await bench.takeOff();
    await bench.until(() => bench.events.some(({ t }) => t > 12));

    assert.deepEqual([...bench.events.filter(({ state }) => state === 'suspect'), ...bench.blamed], []);
  });

  it('flies an 18S pack through 65.535 V', async (test) => {
    const bench = (await setUp(test, copter, {})).run();
    const { sensors } = bench.autopilot;
    sensors.packMillivolts = 72_000;
    await bench.takeOff();

    sensors.packMillivolts = 66_000;
    await bench.settle();
    await bench.settle();

    assert.deepEqual([bench.blamed, bench.story], [[], []]);
    await bench.allAre('healthy', ['battery0']);
  });

  // streams/SCALED_PRESSURE.hpp goes on for the pitot's sake, with the barometer's last reading and its time.
  it('takes a dead PX4 barometer beside a pitot for one failure', async (test) => {
    const bench = (await setUp(test, px4, {})).run();
    const { autopilot } = bench;
    await bench.takeOff();

    let last = /** @type {object | undefined} */ (undefined);
    autopilot.sensors.change = (message) => {
      if (message instanceof common.ScaledPressure) {
        Object.assign(message, last ??= { ...message });
      }
    };
    await bench.reaches('isolate baro0 confirmed');
    const { t } = /** @type {{t: number}} */ (bench.events.at(-1));
    await bench.until(() => bench.events.some((event) => event.t > t + 4));

    assert.deepEqual(bench.blamed, ['baro0']);
    assert.doesNotMatch(bench.errors, /rebooted/);
  });

  // streams/GPS_RAW_INT.hpp sends the driver's zeros, where it sends 255 satellites for no receiver at all.
  it('says no-go for a PX4 receiver with no fix and no satellite', async (test) => {
    const bench = await setUp(test, px4, {});
    bench.autopilot.sensors.change = (message) => {
      if (message instanceof common.GpsRawInt) {
        Object.assign(message, { fixType: 0, satellitesVisible: 0 });
      }
    };

    assert.equal(await bench.check(), 1);
    assert.match(bench.output, /NO-GO[^]*gnss0 unknown: waiting for a first fix/);
  });

  it('says no-go for a unit of the model that never reports', async (test) => {
    const bench = await setUp(test, copter, {});
    bench.file('model.yaml', 'parts: {gyro: {copies: 3, rate: 1e-4}}\nhazards: {lost: {when: working(gyro) == 0}}');

    assert.equal(await bench.check('model: model.yaml'), 1);
    assert.match(bench.output, /NO-GO:\n {2}gyro2 is in the model but does not report\n$/);
  });

  it('says what it has learnt, and what each failure would lead to', async (test) => {
    const bench = await setUp(test, copter, { FS_THR_ENABLE: 1, FS_OPTIONS: 17, COMPASS_USE2: 0 });

    assert.equal(await bench.check(), 0, bench.output);
    for (const words of [
      /without RC, the autopilot goes on with a mission/, /it does not fly on mag1/, /the only mag +the flight goes on/,
      /1 of 2 gnss +the autopilot is moved to another unit; it returns if that lasts 30 s/,
      /2 of 2 gnss +it lands after 6.5 to 8.5 s/,
    ]) {
      assert.match(bench.output, words);
    }
  });

  it('asks for no more than a serial line behind its address carries', async (test) => {
    const bench = (await setUp(test, copter, {})).run('mavlink: {baud: 57600}');
    await bench.takeOff();

    assert.ok(bench.autopilot.askedBytesPerS > 2000 && bench.autopilot.askedBytesPerS < 4000);
  });
});
