// What can lie between the service and a stand-in autopilot. All of it stays on this computer.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { until } from './until.js';

const LOOPBACK = '127.0.0.1';

/**
 * @typedef {object} Wire
 * @property {string} url As --mavlink takes it.
 * @property {(bytes: Buffer) => void} write
 * @property {() => Promise<void>} unplug
 * @property {() => Promise<void>} plug
 * @typedef {(receive: (bytes: Buffer) => void, folder: string) => Promise<Wire>} WireKind
 */

/** @type {WireKind} */
export async function tcp(receive) {
  /** @type {import('node:net').Socket | undefined} */
  let peer;
  let plugged = true;
  const server = createServer({ noDelay: true }, (socket) => {
    peer = socket.on('data', receive).on('error', () => {}).unref();
    if (!plugged) {
      socket.destroy();
    }
  });
  await once(server.listen(0, LOOPBACK).unref(), 'listening');
  return {
    url: `tcp:${LOOPBACK}:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`,
    write: (bytes) => peer?.writable && peer.write(bytes),
    unplug: async () => {
      plugged = false;
      peer?.destroy();
    },
    plug: async () => {
      plugged = true;
    },
  };
}

/**
 * @param {boolean} serviceListens Otherwise the autopilot does, and waits to be spoken to.
 * @returns {WireKind}
 */
export const udp = (serviceListens) => async (receive) => {
  const [socket, named] = [await bind(), await bind()];
  const port = (serviceListens ? named : socket).address().port;
  await once(named.close(), 'close');
  let peerPort = serviceListens ? port : 0;
  let plugged = true;
  socket.on('message', (bytes, from) => {
    peerPort = from.port;
    if (plugged) {
      receive(bytes);
    }
  });
  return {
    url: `udp:${LOOPBACK}:${port}`,
    write: (bytes) => plugged && peerPort && socket.send(bytes, peerPort, LOOPBACK),
    unplug: async () => {
      plugged = false;
    },
    plug: async () => {
      plugged = true;
    },
  };
};

/**
 * A pseudo-terminal. Unplugging removes the device, as it does with a USB adapter.
 * @type {WireKind}
 */
export async function serial(receive, folder) {
  const device = join(folder, 'tty');
  /** @type {import('node:child_process').ChildProcessWithoutNullStreams | undefined} */
  let socat;
  const plug = async () => {
    socat = spawn('socat', [`PTY,link=${device},rawer`, 'STDIO']);
    socat.stdout.on('data', receive);
    socat.stdin.on('error', () => {});
    await until(() => existsSync(device));
  };
  await plug();
  return {
    url: `serial:${device}:57600`,
    write: (bytes) => socat?.stdin.write(bytes),
    plug,
    unplug: async () => {
      const going = socat;
      socat = undefined;
      if (going?.kill()) {
        await once(going, 'exit');
      }
    },
  };
}

async function bind() {
  const socket = createSocket('udp4').unref();
  await once(socket.bind(0, LOOPBACK), 'listening');
  return socket;
}
