import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { common } from 'node-mavlink';
import { BLACKOUTS, CLOCKS, OUTAGES } from './troubles.js';

const { NAV_RETURN_TO_LAUNCH, NAV_LAND } = common.MavCmd;

/**
 * A fault, and what the plain rules make of it.
 * @typedef {{components: string[], outcome?: string, command?: number, writes: string[]}} Fault
 */

/** @type {Fault[]} */
const SURVIVABLE = [
  { components: ['baro0'], outcome: 'isolate baro0 confirmed', writes: ['BARO_PRIMARY=1'] },
  { components: ['mag0'], writes: [] },
  { components: ['link0'], outcome: 'return confirmed', command: NAV_RETURN_TO_LAUNCH, writes: [] },
];

/** The receiver that is named first may be isolated for the other. @type {Fault} */
const FINAL = {
  components: ['gnss0', 'gnss1'], outcome: 'land confirmed', command: NAV_LAND, writes: ['GPS_PRIMARY=1', 'GPS_AUTO_SWITCH=4'],
};

/**
 * One flight with four faults, each under an outage, a blackout and a wrong clock that the dice put together.
 * @param {import('./troubles.js').Rig} rig
 * @returns {Promise<number[]>} For each fault, the seconds from the end of its blackout until it was named.
 */
export async function fly(rig) {
  const { bench, computer, random } = rig;
  const { autopilot } = bench;
  /** @type {<T>(items: T[]) => T[]} */
  const shuffled = (items) =>
    items.map((item) => ({ item, key: random() })).sort((a, b) => a.key - b.key).map(({ item }) => item);
  const [clocks, outages, blackouts] = [CLOCKS, OUTAGES, BLACKOUTS].map((troubles) => shuffled(Object.keys(troubles)));
  const faults = [...shuffled(SURVIVABLE), FINAL];
  const delaysS = /** @type {number[]} */ ([]);

  await bench.allAre('healthy', ['bus0', 'baro3', 'baro4']);
  await bench.takeOff();
  for (const [round, fault] of faults.entries()) {
    const [clock, outage, blackout] = [clocks[round], outages[round], blackouts[round]];
    bench.errors += `-- ${fault.components} fails while ${outage}, ${blackout} and ${clock}\n`;
    await CLOCKS[clock](rig, () => OUTAGES[outage](rig, async () => {
      await BLACKOUTS[blackout](rig, async () => bench.fail(...fault.components));
      const visibleMs = performance.now();
      await bench.allAre('failed', fault.components);
      delaysS.push((performance.now() - visibleMs) / 1000);
      await (fault.outcome ? bench.reaches(fault.outcome) : bench.settle());
    }));
    assertNothingSpurious(bench, faults.slice(0, round + 1), outages.slice(0, round + 1).includes('the bus hangs'));
  }
  assert.deepEqual(autopilot.obeyed, ['RTL', 'LAND']);

  autopilot.flying = false;
  autopilot.sensors.failed.clear();
  await bench.until(() => !['parameters-7.yaml', 'flight.json'].some((name) => existsSync(join(computer.disk, name))));
  await bench.until(() => isDeepStrictEqual(autopilot.parameters, autopilot.firmware.parameters));
  assertNothingSpurious(bench, faults, true);
  Object.assign(autopilot, { mode: 'AUTO', commands: [], obeyed: [], writes: [], texts: [], packets: [] });
  return delaysS;
}

/** @type {(bench: import('./troubles.js').Rig['bench'], faults: Fault[], busHasHung: boolean) => void} */
function assertNothingSpurious({ autopilot, blamed, history }, faults, busHasHung) {
  const originals = Object.entries(autopilot.firmware.parameters).map(([name, value]) => `${name}=${value}`);
  const allowedWrites = [...faults.flatMap((fault) => fault.writes), ...(autopilot.flying ? [] : originals)];
  const failed = [...faults.flatMap((fault) => fault.components), ...(busHasHung ? ['bus0'] : [])];
  assert.deepEqual(blamed.toSorted(), failed.toSorted(), history);

  // On a busy machine a command is repeated before its answer comes.
  const isRepeat = (/** @type {common.CommandLong} */ sent, /** @type {common.CommandLong | undefined} */ last) =>
    sent.command === last?.command && sent.confirmation > last.confirmation;
  assert.deepEqual(
    autopilot.commands.filter((sent, index, all) => !isRepeat(sent, all[index - 1])).map((sent) => sent.command),
    faults.flatMap((fault) => fault.command ?? []), history);
  assert.deepEqual(autopilot.writes.filter((write) => !allowedWrites.includes(write)), [], history);
}
