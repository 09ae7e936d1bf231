// Who is flying, in what phase, and what can be done.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { common } from 'node-mavlink';
import { Bench } from './support/bench.js';
import { plane, px4, quadPlane } from './support/firmwares.js';

const RC_RECEIVER = 0x10000;
const ON_FAILURE = `rules:
  - {when: failed, only: gnss0, action: return}
  - {when: failed, only: baro0, action: land}`;

describe('fallbacks', { concurrency: 8 }, () => {
  it('returns a hovering QuadPlane on its rotors', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: quadPlane })).run(ON_FAILURE);
    bench.autopilot.mode = 'QLOITER';
    await bench.takeOff();

    bench.fail('gnss0');
    await bench.reaches('return confirmed');

    assert.deepEqual(bench.autopilot.obeyed, ['QRTL']);
  });

  for (const [release, modes, landing] of /** @type {const} */ ([
    ['4.2', quadPlane.modes, 'LOITER_ALT_QLAND'],
    ['4.1', { ...plane.modes, QLAND: 20 }, 'QLAND'],
  ])) {
    it(`brings a QuadPlane ${release} down from height in ${landing}`, async (test) => {
      /** @type {typeof quadPlane.modeFor} */
      const modeFor = (command, mission) => Object.values(modes).includes(command._param2) && quadPlane.modeFor(command, mission);
      const bench = (await Bench.setUp(test, { firmware: { ...quadPlane, modeFor } })).run(ON_FAILURE);
      bench.autopilot.sensors.heightM = 100;
      await bench.takeOff();

      bench.fail('baro0');
      await bench.reaches('land confirmed');

      assert.deepEqual(bench.autopilot.obeyed, [landing]);
    });
  }

  it('leaves a plane on its final approach alone', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: plane })).run(ON_FAILURE);
    Object.assign(bench.autopilot, { mode: 'AUTO', item: plane.mission.indexOf(common.MavCmd.NAV_LAND) });
    await bench.takeOff();

    bench.fail('gnss0');
    await bench.reaches('return yielded');

    assert.deepEqual(bench.autopilot.commands, []);
  });

  it('warns of a mission with no landing sequence, and returns in place of landing', async (test) => {
    const mission = plane.mission.slice(0, 3);
    const bench = (await Bench.setUp(test, { firmware: { ...plane, mission } })).run(ON_FAILURE);
    await bench.until(() => bench.autopilot.texts.some((text) => text.startsWith('no DO_LAND_START')));
    await bench.takeOff();

    bench.fail('baro0');
    await bench.reaches('return confirmed');

    assert.deepEqual(bench.autopilot.obeyed, ['RTL']);
  });

  it("holds nothing against a plane's RC before the autopilot's own time-out", async (test) => {
    const parameters = { ...plane.parameters, FS_SHORT_TIMEOUT: 8 };
    const bench = (await Bench.setUp(test, { firmware: { ...plane, parameters } })).run();
    await bench.settingsAreRead();
    await bench.takeOff();

    // ArduPlane/GCS_Plane.cpp clears the health bit 0.2 s after the last frame. The default time-out is 1.5 s.
    const backMs = performance.now() + 3000;
    let sinceBack = 0;
    bench.autopilot.sensors.change = (message) => {
      if (message instanceof common.SysStatus && performance.now() < backMs) {
        message.onboardControlSensorsHealth &= ~RC_RECEIVER;
      } else if (message instanceof common.SysStatus) {
        sinceBack++;
      }
    };
    await bench.until(() => sinceBack > 5);
    assert.deepEqual(bench.blamed, []);

    bench.fail('link0');
    await bench.allAre('failed', ['link0']);
  });

  it('sees a pilot who takes over between two heartbeats', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: px4 })).run('rules: [{when: failed, for: 0.3s, action: land}]');
    const { autopilot } = bench;
    await bench.takeOff();

    // Heartbeats go on showing the mission, as PX4's would for up to a second. Only one that is asked for shows the pilot.
    const heartbeat = autopilot.heartbeat.bind(autopilot);
    const asked = autopilot.packets.length;
    const hasAsked = () => autopilot.packets.slice(asked).some(({ header }) => header.msgid === common.CommandLong.MSG_ID);
    autopilot.heartbeat = () => heartbeat(hasAsked() ? 'POSCTL' : 'MISSION');
    bench.fail('gnss0');
    await bench.reaches('land yielded');
    await bench.settle();

    assert.deepEqual(autopilot.commands, []);
  });

  it('confirms a landing that PX4 shows before its mode', async (test) => {
    const bench = (await Bench.setUp(test, { firmware: px4 })).run(ON_FAILURE);
    const { autopilot } = bench;
    await bench.takeOff();

    const heartbeat = autopilot.heartbeat.bind(autopilot);
    autopilot.heartbeat = () => heartbeat('MISSION');
    bench.fail('baro0');
    await bench.reaches('land confirmed');
    autopilot.heartbeat = heartbeat;
    await sleep(autopilot.heartbeatMs);
    await bench.settle();

    assert.deepEqual(bench.story, ['land sent', 'land confirmed']);
    assert.equal(bench.events.find(({ status }) => status === 'confirmed')?.reason, 'the autopilot is landing');
  });
});
