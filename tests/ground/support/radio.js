import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { atEnd } from '../../autopilots/support/teardown.js';
import { listen } from './programs.js';

/**
 * A bad link in front of a broker on loopback. While it is stalled nothing passes and nothing is closed.
 * @param {import('node:test').TestContext} test
 * @param {number} brokerPort
 */
export async function radio(test, brokerPort) {
  /** @type {Set<import('node:net').Socket>} */
  const sockets = new Set();
  const link = { url: '', stalled: false, delayMs: 0, cut: () => sockets.forEach((socket) => socket.destroy()) };

  /** @type {(from: import('node:net').Socket, to: import('node:net').Socket) => Promise<void>} */
  async function carry(from, to) {
    sockets.add(from.on('error', () => to.destroy()));
    for await (const bytes of from) {
      do {
        await sleep(link.stalled ? 20 : link.delayMs);
      } while (link.stalled && !from.destroyed);
      to.write(bytes);
    }
  }

  const server = createServer((near) => {
    const far = connect(brokerPort, '127.0.0.1');
    const close = () => [near, far].forEach((socket) => socket.destroy());
    Promise.race([carry(near, far), carry(far, near)]).then(close, close);
  });
  link.url = `mqtt://127.0.0.1:${await listen(server)}`;
  atEnd(test, () => {
    server.close();
    link.cut();
  });
  return link;
}
