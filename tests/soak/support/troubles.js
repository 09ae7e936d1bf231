import { setTimeout as sleep } from 'node:timers/promises';

/**
 * @typedef {object} Rig
 * @property {import('../../autopilots/support/bench.js').Bench} bench
 * @property {import('./computer.js').Computer} computer
 * @property {import('./ground.js').Ground} ground
 * @property {() => Promise<void>} compareEvents Waits until the subscriber has all events so far, and checks them.
 * @property {() => number} random From 0 to 1.
 *
 * @typedef {(rig: Rig, meanwhile: () => Promise<void>) => Promise<void>} Trouble
 * It begins, lasts for as long as `meanwhile` does, and ends. It waits for proof that the service has met it.
 */

const HOUR_S = 3600;

/** Gives a wait for what the service says from now on. @param {Rig} rig */
function listen({ bench }) {
  const from = bench.errors.length;
  return (/** @type {RegExp} */ pattern) => bench.until(() => pattern.test(bench.errors.slice(from)));
}

/** Fallbacks must go on right through these. @type {Record<string, Trouble>} */
export const OUTAGES = {
  async 'the broker dies'(rig, meanwhile) {
    // What a broker has acknowledged and then dies with is beyond any publisher.
    await rig.compareEvents();
    const says = listen(rig);
    await rig.ground.killBroker();
    await meanwhile();
    await says(/goes on without the broker/);
    await rig.ground.startBroker();
    await says(/connected; \d+ event/);
  },
  async 'the broker stalls'(rig, meanwhile) {
    await rig.compareEvents();
    const says = listen(rig);
    rig.ground.stallBroker(true);
    await meanwhile();
    await says(/goes on without the broker/);
    rig.ground.stallBroker(false);
    await says(/connected; \d+ event/);
  },
  async 'the bus hangs'({ bench, computer }, meanwhile) {
    computer.hangBus(true);
    await meanwhile();
    await bench.allAre('failed', ['bus0']);
    computer.hangBus(false);
  },
  async 'the disk fills'(rig, meanwhile) {
    if (!rig.computer.hasOwnDisk) {
      return meanwhile();
    }
    const says = listen(rig);
    rig.computer.fillDisk();

    // The recorder gives back the room of what it cannot finish, and something else takes that too.
    const filling = setInterval(() => rig.computer.fillDisk(), 200);
    await meanwhile().finally(() => clearInterval(filling));
    await says(/not recording/);
    rig.computer.freeDisk();
    await says(/not recording[^]*recording to/);
  },
};

/** @type {(offsetS: () => number) => Trouble} */
const jump = (offsetS) => async ({ computer }, meanwhile) => {
  await computer.setClock(offsetS());
  await meanwhile();
};

export const since1970S = () => 100 - Math.round(Date.now() / 1000);

/** Each is relative to the true time, and lasts until the next. @type {Record<string, Trouble>} */
export const CLOCKS = {
  'the clock is an hour fast': jump(() => HOUR_S),
  'the clock is an hour slow': jump(() => -HOUR_S),
  'the clock is in 1970': jump(since1970S),
  'the clock is right': jump(() => 0),
};

/** The monitor sees nothing during these, and must find the fault afterwards. @type {Record<string, Trouble>} */
export const BLACKOUTS = {
  async 'the link drops'({ bench }, meanwhile) {
    await bench.wire.unplug();
    await meanwhile();
    await bench.allAre('unknown', ['gyro0', 'accel0']);
    await bench.wire.plug();
  },
  async 'the autopilot reboots'(rig, meanwhile) {
    const says = listen(rig);
    const { autopilot, wire } = rig.bench;

    // As on a serial line, the connection stays.
    autopilot.write = () => {};
    await meanwhile();
    await sleep(500 + 3000 * rig.random());
    autopilot.reboot();
    autopilot.write = wire.write;
    await says(/the autopilot has rebooted/);
  },
  async 'the service stalls'({ bench, random }, meanwhile) {
    process.kill(bench.pid, 'SIGSTOP');
    await meanwhile();
    await sleep(500 + 6000 * random());
    process.kill(bench.pid, 'SIGCONT');
  },
  'the link is fine': (_, meanwhile) => meanwhile(),
};
