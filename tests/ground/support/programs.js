import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PROGRAM } from '../../autopilots/support/bench.js';
import { atEnd, temporaryFolder } from '../../autopilots/support/teardown.js';
import { until } from '../../autopilots/support/until.js';

/** @typedef {import('node:test').TestContext} Test */

/** A program that runs beside a test, and ends with it at the latest. */
export class Program {
  output = '';
  errors = '';

  /**
   * @param {Test} test
   * @param {string[]} command
   * @param {Record<string, string>} environment
   */
  constructor(test, [name, ...parameters], environment = {}) {
    const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, DOTNET_TieredPGO: '0', ...environment };
    this.process = spawn(name, parameters, { env });
    this.process.stdout.setEncoding('utf8').on('data', (text) => (this.output += text));
    this.process.stderr.setEncoding('utf8').on('data', (text) => (this.errors += text));
    this.ended = once(this.process, 'close');
    atEnd(test, () => this.stop('SIGKILL'));
  }

  /** @param {NodeJS.Signals} signal */
  async stop(signal) {
    this.process.kill(signal);
    await this.ended;
  }

  /** Waits for this on standard error, and gives the pattern's first group. @param {RegExp} pattern */
  async says(pattern) {
    return (
      await until(
        () => pattern.exec(this.errors),
        () => this.errors,
      )
    )[1];
  }
}

/** @type {(test: Test, parameters: string[], environment?: Record<string, string>) => Program} */
export const reliab = (test, parameters, environment) => new Program(test, [...PROGRAM, ...parameters], environment);

/** @param {import('node:net').Server} server */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return /** @type {import('node:net').AddressInfo} */ (server.address()).port;
}

export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

/** A stock Mosquitto on loopback, which keeps its sessions through a restart. @param {Test} test */
export async function mosquitto(test) {
  const [folder, port] = [temporaryFolder(test), await freePort()];
  const settings = join(folder, 'mosquitto.conf');
  writeFileSync(
    settings,
    `user ${userInfo().username}\nlistener ${port} 127.0.0.1\nallow_anonymous true\n` +
      `persistence true\npersistence_location ${folder}/\n`,
  );
  const start = async () => {
    const started = new Program(test, ['mosquitto', '-c', settings]);
    await started.says(/ running/);
    return started;
  };
  let running = await start();
  return {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    async restart() {
      await running.stop('SIGTERM');
      running = await start();
    },
    /** @type {(topic: string, payload: object, ...flags: string[]) => Promise<unknown>} */
    publish: (topic, payload, ...flags) =>
      promisify(execFile)('mosquitto_pub', [
        '-h',
        '127.0.0.1',
        '-p',
        `${port}`,
        '-q',
        '1',
        '-t',
        `reliab/v1/${topic}`,
        '-m',
        JSON.stringify(payload),
        ...flags,
      ]),
  };
}

/**
 * Starts `reliab ground`, and waits until it has subscribed.
 * @type {(test: Test, broker: string, flags?: string[], stateFolder?: string) => Promise<Station>}
 */
export async function groundStation(test, broker, flags = ['--port', '0'], stateFolder = temporaryFolder(test)) {
  const program = reliab(test, ['ground', '--mqtt', broker, ...flags], { STATE_DIRECTORY: stateFolder });
  const address = await program.says(/Ground station: (\S+)\n/);
  /** @type {Station['until']} */
  const untilFleet = async (probe) => {
    /** @type {Fleet | undefined} */
    let fleet;
    const ask = () =>
      fetch(`${address}fleet.json`)
        .then((answer) => answer.json())
        .then(
          (json) => (fleet = json),
          () => undefined,
        );
    const polling = setInterval(ask, 100);
    return until(
      () => fleet && probe(fleet),
      () => JSON.stringify(fleet?.chosen?.timeline),
    ).finally(() => clearInterval(polling));
  };
  await untilFleet((fleet) => fleet.broker_trouble === undefined);
  return { program, address, until: untilFleet };
}

/**
 * @typedef {import('../../../src/ReliabOnboard.Ground/Page/types.js').Fleet} Fleet
 * @typedef {{program: Program, address: string, until: <T>(probe: (fleet: Fleet) => T) => Promise<NonNullable<T>>}} Station
 */
