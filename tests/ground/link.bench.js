// The onboard service with `profile: thin`, a stand-in autopilot and Mosquitto, and between them a slow radio.
import { connect, createServer } from 'node:net';
import { loadavg } from 'node:os';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bench } from '../autopilots/support/bench.js';
import { atEnd } from '../autopilots/support/teardown.js';
import { listen, mosquitto, Program } from './support/programs.js';

const BYTES_PER_S = 1000;

// IPv4, TCP and a TLS record around each write, and MQTT's framing with the topic around each payload.
const HEADER_BYTES = 52 + 22;
const FRAMING_BYTES = 32;

const nowS = () => performance.now() / 1000;

/**
 * Each MQTT packet is a segment of its own, however many one read returns. Our lengths take two bytes at most.
 * @param {Buffer} chunk
 */
function* packetsIn(chunk) {
  for (let start = 0, end; start < chunk.length; start = end) {
    const [, low = 0, high = 0] = chunk.subarray(start);
    end = start + (low < 128 ? 2 + low : 3 + (low - 128) + 128 * high);
    yield chunk.subarray(start, end);
  }
}

/**
 * Each way, it sends one thing at a time at its rate, and that arrives half a round trip later.
 * @type {(brokerPort: number, roundTripS: number) => import('node:net').Server}
 */
function slowRadio(brokerPort, roundTripS) {
  /** @type {(from: import('node:net').Socket, to: import('node:net').Socket) => void} */
  function carry(from, to) {
    let freeS = 0;
    let last = Promise.resolve();
    from.setNoDelay().on('error', () => to.destroy());
    from.on('close', () => last.then(() => to.destroy()));
    from.on('data', (chunk) => {
      for (const bytes of packetsIn(chunk)) {
        freeS = Math.max(freeS, nowS()) + (bytes.length + HEADER_BYTES) / BYTES_PER_S;
        const arrival = sleep(1000 * (freeS + roundTripS / 2 - nowS()));
        last = Promise.all([last, arrival]).then(() => void to.write(bytes));
      }
    });
  }
  return createServer((near) => {
    const far = connect(brokerPort, '127.0.0.1');
    carry(near, far);
    carry(far, near);
  });
}

/**
 * Each line of a growing text, with the time at which it was first seen.
 * @param {import('node:test').TestContext} test
 * @param {() => string} text
 */
function timeLines(test, text) {
  /** @type {{atS: number, bytes: number, message: Record<string, any>}[]} */
  const lines = [];
  const watching = setInterval(() => {
    for (const line of text().split('\n').slice(lines.length, -1)) {
      lines.push({ atS: nowS(), bytes: Buffer.byteLength(line), message: JSON.parse(line) });
    }
  }, 20);
  atEnd(test, () => clearInterval(watching));
  return lines;
}

for (const roundTripS of [0.1, 1.4, 3.2, 4]) {
  it(`a round trip of ${roundTripS} s at 1 kB/s`, async (test) => {
    const broker = await mosquitto(test);
    const radio = slowRadio(broker.port, roundTripS);
    const port = await listen(radio);
    atEnd(test, () => void radio.close());
    const ground = new Program(test, ['mosquitto_sub', '-h', '127.0.0.1', '-p', `${broker.port}`, '-t', 'reliab/v1/#']);
    const bench = await Bench.setUp(test);
    await bench.run(`vehicle: scout\nmqtt: {url: "mqtt://127.0.0.1:${port}", profile: thin}`).takeOff();
    const [made, heard] = [timeLines(test, () => bench.output), timeLines(test, () => ground.output)];
    const events = (/** @type {typeof made} */ lines) =>
      lines.filter(({ message }) => ['health', 'cut_set', 'fallback'].includes(message.type));
    const landing = (/** @type {typeof made} */ lines) => lines.find(({ message }) => message.action === 'land');

    await bench.until(() => made.length > 0 && events(heard).length >= events(made).length);
    await sleep(8000);
    bench.fail('gnss0', 'gnss1');
    const [decided, told] = [await bench.until(() => landing(made)), await bench.until(() => landing(heard))];
    await sleep(15_000);

    // Events keep their order, so the link must first carry those that were made in the same moment.
    const burst = events(heard).filter(({ message }) => message.t > told.message.t - 0.1 && message.seq <= told.message.seq);
    const needsS = roundTripS / 2 + burst.reduce((sum, { bytes }) => sum + bytes + HEADER_BYTES + FRAMING_BYTES, 0) / BYTES_PER_S;
    const risks = heard.filter(({ message }) => message.type === 'risk');
    const gapS = Math.max(...risks.slice(1).map(({ atS }, index) => atS - risks[index].atS));
    const isWhole = events(heard).every(({ message }, index) => message.seq === index + 1);
    console.log(
      `${roundTripS} s: land in ${(told.atS - decided.atS).toFixed(2)} s, link needs ${needsS.toFixed(2)} s; ` +
        `longest gap in ${risks.length} risks ${gapS.toFixed(2)} s; ${events(heard).length} of ${events(made).length} events, ` +
        `${isWhole ? 'in' : 'OUT OF'} order; ${bench.errors.match(/stalled|connection lost/g)?.length ?? 0} outages; ` +
        `load ${loadavg()[0].toFixed(1)}`,
    );
  });
}
