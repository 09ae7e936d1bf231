import { userInfo } from 'node:os';
import { until } from '../../autopilots/support/until.js';
import { freePort, Program } from '../../ground/support/programs.js';

/** A stock Mosquitto that saves its sessions at every change, and a stock subscriber with a persistent session. */
export class Ground {
  #test;
  #settings;
  #broker = /** @type {Program | undefined} */ (undefined);
  #subscriber = /** @type {Program | undefined} */ (undefined);
  #events = /** @type {object[]} */ ([]);
  #seq = 0;
  duplicates = 0;

  /**
   * @param {import('node:test').TestContext} test
   * @param {import('../../autopilots/support/bench.js').Bench} bench
   * @param {number} port
   */
  constructor(test, bench, port) {
    this.#test = test;
    this.url = `mqtt://127.0.0.1:${port}`;
    this.#settings = bench.file('mosquitto.conf', [
      `user ${userInfo().username}`, `listener ${port} 127.0.0.1`, 'allow_anonymous true', 'log_type information',
      'log_type subscribe', 'persistence true', `persistence_location ${bench.folder}/`, 'autosave_on_changes true',
      'autosave_interval 1', '',
    ].join('\n'));
  }

  /**
   * @param {import('node:test').TestContext} test
   * @param {import('../../autopilots/support/bench.js').Bench} bench
   */
  static async setUp(test, bench) {
    const port = await freePort();
    const ground = new Ground(test, bench, port);
    const broker = await ground.startBroker();
    ground.#subscriber = new Program(
      test, ['mosquitto_sub', '-h', '127.0.0.1', '-p', `${port}`, '-c', '-i', 'soak', '-q', '1', '-t', 'reliab/v1/+/events']);
    await broker.says(/\/events[^]*Saving/);
    return ground;
  }

  async startBroker() {
    this.#broker = new Program(this.#test, ['mosquitto', '-c', this.#settings]);
    await this.#broker.says(/ running/);
    return this.#broker;
  }

  async killBroker() {
    await this.#broker?.stop('SIGKILL');
  }

  /** @param {boolean} isStalled */
  stallBroker(isStalled) {
    this.#broker?.process.kill(isStalled ? 'SIGSTOP' : 'SIGCONT');
  }

  /** Waits for so many events, and takes them without their stamps. One that comes early is an error. @param {number} count */
  async take(count) {
    await until(() => this.#read() >= count, () => `the subscriber has ${this.#events.length} of ${count} events`);
    return this.#events.splice(0, count);
  }

  #read() {
    const subscriber = /** @type {Program} */ (this.#subscriber);
    const lines = subscriber.output.split('\n');
    subscriber.output = lines.pop() ?? '';
    for (const { seq, ...event } of lines.map((line) => JSON.parse(line))) {
      if (seq > this.#seq + 1) {
        throw new Error(`event ${seq} came straight after event ${this.#seq}`);
      } else if (seq <= this.#seq) {
        this.duplicates++;
      } else {
        delete event.boot_id;
        this.#events.push(event);
        this.#seq = seq;
      }
    }
    return this.#events.length;
  }
}
