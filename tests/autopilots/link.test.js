import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { common, minimal, MavLinkPacketSignature } from 'node-mavlink';
import { Bench, PLAIN_RULES } from './support/bench.js';
import { px4 } from './support/firmwares.js';
import { make } from './support/sensors.js';
import { serial, tcp, udp } from './support/wires.js';

const SIGNED = 'mavlink: {signing_key_file: key}';

/** @param {Bench} bench */
async function landsWithoutGnss(bench) {
  bench.fail('gnss0', 'gnss1');
  await bench.reaches('land confirmed');
  assert.deepEqual(bench.autopilot.obeyed, ['LAND']);
}

describe('link', { concurrency: 4 }, () => {
  for (const [name, wire] of /** @type {const} */ ([['TCP', tcp], ['UDP', udp(true)], ['serial', serial]])) {
    it(`is blind, not failed, while the link is cut: ${name}`, async (test) => {
      const bench = (await Bench.setUp(test, { wire })).run(PLAIN_RULES);
      await bench.takeOff();

      await bench.wire.unplug();
      await bench.allAre('unknown');
      await bench.until(() => bench.events.at(-1)?.stale);
      await bench.wire.plug();
      await bench.allAre('healthy');

      assert.deepEqual([bench.blamed, bench.story], [[], []]);
      await landsWithoutGnss(bench);
    });
  }

  it('speaks MAVLink 1 through garbage on a slow serial line', async (test) => {
    const bench = await Bench.setUp(test, { wire: serial, version: 1 });
    const { autopilot, wire } = bench;
    autopilot.onTick = () => {
      const torn = autopilot.frame(autopilot.heartbeat('LAND'));
      wire.write(Buffer.from([0xfd, 0xff, 0, ...Array.from({ length: 20 }, () => autopilot.sensors.noise(255) & 255), 0xfe]));
      wire.write(torn.subarray(0, torn.length - 3));
    };
    await bench.run(PLAIN_RULES).takeOff();
    await landsWithoutGnss(bench);

    const bytesPerS = autopilot.askedBytesPerS;
    assert.ok(bytesPerS > 2000 && bytesPerS < 4000, `${bytesPerS} B/s of 5760`);
    assert.deepEqual([...new Set(autopilot.packets.map((packet) => packet.protocol.name))], ['MAV_V1']);
  });

  it('asks for its streams again after a reboot', async (test) => {
    const bench = (await Bench.setUp(test, { wire: udp(false), firmware: px4 })).run('mavlink: {system: 7}');
    await bench.allAre('healthy');

    await bench.wire.unplug();
    await bench.allAre('unknown');
    bench.autopilot.reboot();
    await bench.wire.plug();
    await bench.takeOff();

    assert.deepEqual(bench.blamed, []);
    assert.match(bench.errors, /the autopilot has rebooted/);
    await landsWithoutGnss(bench);
  });

  it('finds its autopilot and lanes among others, and restarts an outvoted lane', async (test) => {
    const bench = await Bench.setUp(test);
    const { autopilot } = bench;
    let rollOfLane1 = 0;
    autopilot.onTick = () => {
      autopilot.send(make(minimal.Heartbeat, { type: minimal.MavType.GCS, autopilot: minimal.MavAutopilot.INVALID }), 255, 190);
      autopilot.send(
        make(minimal.Heartbeat, { type: minimal.MavType.GIMBAL, autopilot: minimal.MavAutopilot.ARDUPILOTMEGA }), 7, 154);
      autopilot.send(autopilot.heartbeat('LAND'), 3);
      autopilot.send(make(common.GpsRawInt, { fixType: 1 }), 3);
      [0, rollOfLane1, 0].forEach((roll, lane) => autopilot.send(make(common.Attitude, { roll }), 7, 25 + lane));
    };
    await bench.run('mavlink: {system: 7, lanes: [25, 26, 27]}').takeOff();

    rollOfLane1 = 1;
    await bench.allAre('recovering', ['lane1']);
    rollOfLane1 = 0;
    await bench.allAre('healthy', ['lane0', 'lane1', 'lane2']);
    await landsWithoutGnss(bench);

    const ours = autopilot.packets.filter((packet) => packet.header.msgid === minimal.Heartbeat.MSG_ID)
      .map(({ header, protocol, payload }) => {
      const heartbeat = protocol.data(payload, minimal.Heartbeat);
      return `${header.sysid} ${header.compid} ${heartbeat.type} ${heartbeat.autopilot}`;
    });
    assert.deepEqual([...new Set(ours)], ['7 191 18 8']);
  });

  it('signs, and ignores forged, unsigned and replayed frames', async (test) => {
    const bench = await Bench.setUp(test, { key: MavLinkPacketSignature.key('correct horse') });
    const { autopilot, wire } = bench;
    const recorded = autopilot.frame(autopilot.heartbeat('LAND'));
    bench.file('key', 'correct horse\n');
    await bench.run(SIGNED).takeOff();

    autopilot.onTick = () => {
      wire.write(recorded);
      wire.write(autopilot.frame(autopilot.heartbeat('LAND'), 7, 1, MavLinkPacketSignature.key('guess')));
      const { key } = autopilot;
      autopilot.key = undefined;
      autopilot.send(autopilot.heartbeat('LAND'));
      autopilot.key = key;
    };
    await landsWithoutGnss(bench);

    const stamps = autopilot.packets.map((packet) => packet.signature?.timestamp ?? 0);
    assert.ok(stamps.every((stamp, index) => stamp > (stamps[index - 1] ?? 0)));
    assert.ok(Number(readFileSync(join(bench.folder, 'signing-timestamp'), 'utf8').split(': ')[1]) > stamps[0]);
  });

  it('says no-go for a wrong signature', async (test) => {
    const bench = await Bench.setUp(test, { key: MavLinkPacketSignature.key('correct horse') });
    bench.file('key', 'ab'.repeat(32));

    assert.equal(await bench.check(SIGNED), 1);
    assert.match(bench.output, /NO-GO[^]*system 7 is ignored: its signature is wrong/);
  });

  it('says go for a healthy aircraft', async (test) => {
    const bench = await Bench.setUp(test);

    assert.equal(await bench.check('fallbacks: active'), 0, bench.output);
    assert.match(bench.output, /ArduCopter, system 7[^]*baro0 baro1 baro2[^]*\nGO/);
  });

  it('tells the pilot why not to take off, and commands nothing on the ground', async (test) => {
    const bench = (await Bench.setUp(test)).run();
    await bench.until(() => bench.autopilot.texts.includes('reliab: GO, fallbacks active'));

    bench.fail('gnss0', 'gnss1');
    await bench.until(() => bench.autopilot.texts.some((text) => text.startsWith('NO-GO: gnss1 unknown: waiting')));

    assert.deepEqual([bench.story, bench.autopilot.commands, bench.autopilot.writes], [[], [], []]);
  });
});
