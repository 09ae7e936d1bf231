import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Autopilot } from './autopilot.js';
import { copter } from './firmwares.js';
import { atEnd, temporaryFolder } from './teardown.js';
import { until } from './until.js';
import { tcp } from './wires.js';

/** The command that starts the program. RELIAB names another build of it, such as the packaged one. */
export const PROGRAM = process.env.RELIAB
  ? [process.env.RELIAB]
  : ['dotnet', join(import.meta.dirname, '../../../src/ReliabOnboard.Cli/bin/Release/net10.0/reliab.dll')];

/** The defaults of release 0.2.0, as users have copied them. They wait for nothing, which keeps a test short. */
export const PLAIN_RULES = `rules:
  - {when: failed, action: notify}
  - {when: margin_lost, for: 3s, action: return}
  - {when: cut_set_active, only: [link_lost], action: return}
  - {when: cut_set_active, except: [link_lost], action: land}
  - {when: failed, action: isolate}
`;
const SENSORS = ['gyro0', 'accel1', 'mag0', 'mag1', 'baro0', 'baro1', 'baro2', 'gnss0', 'gnss1', 'link0'];

/**
 * @typedef {{type: string, t: number, component?: string, state?: string, action?: string, status?: string, reason?: string,
 *   target?: string, stale?: boolean}} Event
 * @typedef {Partial<import('./autopilot.js').Options> & {wire?: import('./wires.js').WireKind}} Options
 */

/** The built program, wired to a stand-in autopilot. */
export class Bench {
  /** Of the latest run. */
  events = /** @type {Event[]} */ ([]);
  output = '';
  errors = '';
  /** A command that sets the scene, and then becomes the program. */
  launcher = /** @type {string[]} */ ([]);
  /** @type {import('node:child_process').ChildProcessWithoutNullStreams | undefined} */
  #process;

  /**
   * @param {Autopilot} autopilot
   * @param {import('./wires.js').Wire} wire
   * @param {string} folder
   */
  constructor(autopilot, wire, folder) {
    this.autopilot = autopilot;
    this.wire = wire;
    this.folder = folder;
  }

  /**
   * @param {import('node:test').TestContext} test
   * @param {Options} options
   */
  static async setUp(test, { wire: connect = tcp, firmware = copter, ...options } = {}) {
    const folder = temporaryFolder(test);
    const autopilot = new Autopilot({ firmware, ...options });
    const bench = new Bench(autopilot, await connect((bytes) => autopilot.receive(bytes), folder), folder);
    autopilot.write = bench.wire.write;
    atEnd(test, bench.wire.unplug);
    atEnd(test, () => bench.stop('SIGKILL'));
    atEnd(test, () => autopilot.stop());
    return bench;
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  file(name, text) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  /** Starts the service; with no configuration there is no file at all. */
  run(configuration = '', fallbacks = 'active') {
    this.#start(['run', '--json', '--fallbacks', fallbacks], configuration);
    return this;
  }

  /** @returns {Promise<number>} The exit status. */
  async check(configuration = '') {
    const [status] = await once(this.#start(['check'], configuration), 'close');
    return status;
  }

  /**
   * @param {NodeJS.Signals} signal
   * @returns {Promise<number | undefined>} The exit status.
   */
  async stop(signal) {
    const running = this.#process;
    return running?.kill(signal) ? (await once(running, 'close'))[0] : undefined;
  }

  /**
   * @template T
   * @param {() => T} probe
   */
  until(probe) {
    return until(probe, () => this.history);
  }

  get pid() {
    return /** @type {number} */ (this.#process?.pid);
  }

  /** To show when something is wrong. */
  get history() {
    return `${this.errors}${this.output.replace(/^{"type":"risk".*\n/gm, '')}`;
  }

  /** Drops all that was said, but for which components are healthy now. */
  forget() {
    const newest = new Map(this.events.filter(({ type }) => type === 'health').map((event) => [event.component, event]));
    [this.events, this.output, this.errors] = [[...newest.values()].filter(({ state }) => state === 'healthy'), '', ''];
  }

  /** @param {string} state */
  allAre(state, components = SENSORS) {
    return this.until(
      () => components.every((name) => this.events.findLast((event) => event.component === name)?.state === state));
  }

  /** ArduPilot's motor parameters are asked for once the owner's settings are in. */
  settingsAreRead() {
    return this.until(() => this.autopilot.asked.has('FRAME_CLASS'));
  }

  async takeOff() {
    await this.allAre('healthy');
    this.autopilot.flying = true;

    // Long enough for the take-off to be reported, and for the barometers' noise to be learnt.
    this.autopilot.sensors.pressureReadings = 0;
    await this.until(() => this.autopilot.sensors.pressureReadings > 60);
  }

  /** Waits until the service has had a few heartbeats' time to act, by its own clock. */
  async settle() {
    const count = this.events.length;
    const { t } = await this.until(() => this.events[count]);
    await this.until(() => this.events.some((event) => event.t >= t + 1.5));
  }

  /** @param {string[]} components */
  fail(...components) {
    components.forEach((name) => this.autopilot.sensors.failed.add(name));
  }

  /** Such as "land sent" or "isolate baro0 confirmed", without the notices. */
  get story() {
    return this.events
      .filter((event) => event.type === 'fallback' && event.action !== 'notify')
      .map((event) => [event.action, event.target, event.status].filter(Boolean).join(' '));
  }

  /** @param {string} step */
  reaches(step) {
    return this.until(() => this.story.includes(step));
  }

  /** What the topic `events` carries too. */
  get published() {
    return this.events.filter(({ type }) => type !== 'risk' && type !== 'summary');
  }

  /** Without the companion, which is this machine: it may really be busy, or short of disk. */
  get blamed() {
    return this.events.filter(({ state, component }) => state === 'failed' && component !== 'companion')
      .map((event) => event.component);
  }

  /**
   * @param {string[]} command
   * @param {string} configuration
   */
  #start(command, configuration) {
    const file = configuration ? ['--config', this.file('aircraft.yaml', configuration)] : [];
    const env = { ...process.env, STATE_DIRECTORY: this.folder, DOTNET_TieredPGO: '0' };
    const [name, ...parameters] = [...this.launcher, ...PROGRAM, ...command, '--mavlink', this.wire.url, ...file];
    this.#process = spawn(name, parameters, { env });
    [this.events, this.output, this.errors] = [[], '', ''];
    this.#process.stderr.on('data', (text) => (this.errors += text));
    createInterface(this.#process.stdout).on('line', (line) => {
      this.output += `${line}\n`;
      if (command.includes('--json')) {
        this.events.push(JSON.parse(line));
      }
    });
    return this.#process;
  }
}
