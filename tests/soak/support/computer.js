// What the service takes for its computer: a bus, a wall clock and a disk. The machine's own are left alone.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statfsSync, writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const BUS = 97;

// The recorder leaves 32 MB free.
const DISK_BYTES = 40 << 20;
const FILLER = Buffer.alloc(DISK_BYTES + 1);
const QUOTA_MB = 2;
export const QUOTA_BYTES = QUOTA_MB * 1e6;

// In a mount namespace, the disk goes with the service however that ends. A user namespace allows it to anyone.
const NAMESPACES = [['unshare', '--map-root-user', '--mount'], ['unshare', '--mount']];
const MOUNT = ['sh', '-c', `mount -t tmpfs -o size=${DISK_BYTES} soak "$0" && exec "$@"`];

export class Computer {
  configuration = `state_folder: disk
recorder: {quota: ${QUOTA_MB}MB}
hardware:
  buses:
    - i2c: ${BUS}
      devices: [{chip: lps22hb, unit: 3, address: 0x5C, rate_hz: 20}, {chip: lps22hb, unit: 4, address: 0x5D, rate_hz: 20}]
`;
  #bench;
  #bus;
  #disk;

  /** @param {import('../../autopilots/support/bench.js').Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#bus = bench.file('bus', '0');
    this.#disk = join(bench.folder, 'disk');
    mkdirSync(this.#disk);
    const shim = join(bench.folder, 'i2c.so');
    execFileSync('cc', ['-shared', '-fPIC', '-Wall', '-Wextra', '-Werror', '-o', shim, join(import.meta.dirname, 'i2c.c')]);
    const faketime = readdirSync('/usr/lib').map((folder) => `/usr/lib/${folder}/faketime/libfaketimeMT.so.1`).find(existsSync);
    assert.ok(faketime, 'libfaketime is not installed');
    const mount = NAMESPACES.map((namespace) => [...namespace, ...MOUNT, this.#disk])
      .find(([name, ...parameters]) => spawnSync(name, [...parameters, 'true']).status === 0);
    this.hasOwnDisk = mount !== undefined;
    bench.launcher = [
      ...(mount ?? []), 'env', `LD_PRELOAD=${shim} ${faketime}`, `SOAK_I2C_DEVICE=/dev/i2c-${BUS}`, `SOAK_I2C_FILE=${this.#bus}`,
      `FAKETIME_TIMESTAMP_FILE=${join(bench.folder, 'clock')}`, 'FAKETIME_CACHE_DURATION=1', 'DONT_FAKE_MONOTONIC=1',
      'FAKETIME_FORCE_MONOTONIC_FIX=0',
    ];
  }

  /** As the service sees it. */
  get disk() {
    return `/proc/${this.#bench.pid}/root${this.#disk}`;
  }

  /** @param {boolean} isHung */
  hangBus(isHung) {
    writeFileSync(this.#bus, isHung ? '1' : '0', { flag: 'r+' });
  }

  /** Resolves once the service has been seen to read that time, which takes a working bus. @param {number} offsetS */
  setClock(offsetS) {
    renameSync(this.#bench.file('clock.new', `${offsetS < 0 ? '' : '+'}${offsetS}\n`), join(this.#bench.folder, 'clock'));
    const seenS = () => Number(readFileSync(this.#bus, 'ascii').slice(1));
    return this.#bench.until(() => Math.abs(seenS() - (Date.now() / 1000 + offsetS)) < 60);
  }

  fillDisk() {
    const { blocks, bsize } = statfsSync(this.disk);
    assert.equal(blocks * bsize, DISK_BYTES, 'this is not the small disk');
    assert.throws(() => appendFileSync(join(this.disk, 'filler'), FILLER), { code: 'ENOSPC' });
  }

  freeDisk() {
    rmSync(join(this.disk, 'filler'));
  }
}
