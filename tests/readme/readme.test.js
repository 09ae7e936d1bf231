// Runs every command in README.md, in its order. Devices, brokers and the user's log are stand-ins on this computer.
import assert from 'node:assert/strict';
import { readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Bench } from '../autopilots/support/bench.js';
import { Sensors } from '../autopilots/support/sensors.js';
import { mosquitto, Program } from '../ground/support/programs.js';

const ROOT = join(import.meta.dirname, '../..');
const COMMANDS = [...readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^```\w*\n(.*?)^```/gms)]
  .flatMap(([, block]) => block.replaceAll('\\\n', '').split('\n'))
  .map((line) => line.replace(/(^|\s)#.*/, '').trim())
  .filter(Boolean);

const DEMO = /^dotnet run .* -- demo$/;
const TESTS = /^tests\/run$/;
const SET_UP = /^export PATH=\S+$/;
const RELIAB = /^reliab /;

/** @param {RegExp} pattern */
const commandsLike = (pattern) => COMMANDS.filter((command) => pattern.test(command));

/** Ten seconds of an aircraft at rest. Logs are recognised by their content, so CSV may have any name. */
function restingLog() {
  const sensors = new Sensors();
  const axes = ['gyro0', 'accel0'].flatMap((unit) => [...'xyz'].map((axis) => `${unit}.${axis}`));
  const rows = Array.from({ length: 500 }, (_, tick) =>
    [tick / 50, ...[0, 0, 0, 0, 0, -9.8, 99_000, 20].map((level) => level + sensors.noise(100) / 1e4)]);
  return [['time', ...axes, 'baro0.pressure', 'baro0.temperature'], ...rows].join('\n');
}

/**
 * @param {import('node:test').TestContext} test
 * @param {string} folder
 * @param {string} command
 */
function shell(test, folder, command) {
  const script = ['cd "$1"', ...commandsLike(SET_UP), `exec ${command}`].join('\n');
  return new Program(test, ['sh', '-ec', script, 'sh', folder], { STATE_DIRECTORY: folder, MSBUILDDISABLENODEREUSE: '1' });
}

/** @param {Program} program */
async function succeeds(program) {
  const [status] = await program.ended;
  assert.equal(status, 0, program.output + program.errors);
}

describe('README', () => {
  it('has no command that these tests leave out', () => {
    assert.deepEqual(COMMANDS.filter((command) => ![DEMO, TESTS, SET_UP, RELIAB].some((kind) => kind.test(command))), []);
  });

  it('names the test command that CI runs', () => {
    const [command] = commandsLike(TESTS);

    assert.ok(statSync(join(ROOT, command)).mode & 0o100);
    assert.match(readFileSync(join(ROOT, '.ci/run'), 'utf8'), new RegExp(`^${command}( |$)`, 'm'));
  });

  it('starts with a demo that builds and flies', async (test) => {
    const demo = shell(test, ROOT, `${commandsLike(DEMO)[0]} --speed 1000 --port 0`);

    await succeeds(demo);
    assert.match(demo.errors, /Ground station: http:\/\/127\.0\.0\.1:\d+/);
    assert.match(demo.output, /failed/);
  });

  it('shows commands that work one after another', async (test) => {
    const [bench, broker] = [await Bench.setUp(test), await mosquitto(test)];
    bench.file('flight.bin', restingLog());
    ['src', 'config'].forEach((name) => symlinkSync(join(ROOT, name), join(bench.folder, name)));
    /** @type {Program[]} */
    const services = [];

    for (const shown of commandsLike(RELIAB)) {
      await test.test(shown, async () => {
        const [links, brokers] = [/\b(serial|tcp|udp):\S+/g, /\bmqtts?:\S+/g];

        // A shipped configuration names devices and hosts of its own.
        const outside = /[:;|&$`]|\s[/~]|\.\.|--config config\/|--listen/;
        assert.doesNotMatch(shown.replace(links, '').replace(brokers, ''), outside, 'this needs a new stand-in');
        const command = shown.replace(links, bench.wire.url).replace(brokers, broker.url);
        const name = command.split(' ')[1];
        const program = shell(test, bench.folder, name === 'ground' ? `${command} --port 0` : command);
        if (name === 'run') {
          services.push(program);
          await program.says(/pre-flight: GO/);
        } else if (name === 'ground') {
          services.push(program);
          const page = await fetch(await program.says(/Ground station: (\S+)\n/));
          assert.match(await page.text(), /<title>/);
        } else {
          await succeeds(program);
          assert.notEqual(program.output, '');
        }
      });
    }

    for (const service of services) {
      await service.stop('SIGTERM');
      await succeeds(service);
    }
    assert.deepEqual([bench.autopilot.commands, bench.autopilot.writes], [[], []]);
  });
});
