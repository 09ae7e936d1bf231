import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { QUOTA_BYTES } from './computer.js';

/** @typedef {{residentMb: number, threads: number, descriptors: number, files: number, diskMb: number}} Footprint */

// Before that, the heap has not reached its working size, nor the recordings their quota.
export const FEWEST_FLIGHTS = 12;

// What may come and go between two looks: pool threads, a connection being made, a file being replaced.
// The outbox is rewritten when it holds 20,000 lines, which take under 4 MB.
const SLACK = { residentMb: 1.5, threads: 3, descriptors: 2, files: 2 };
const OUTBOX_BYTES = 4e6;

/** A file can go between being listed and being looked at. @type {<T>(look: () => T) => T[]} */
function unlessGone(look) {
  try {
    return [look()];
  } catch {
    return [];
  }
}

/** @type {(pid: number | undefined, disk: string) => Footprint} */
export function measure(pid, disk) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const field = (/** @type {string} */ name) => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1]);
  const opened = readdirSync(`/proc/${pid}/fd`).flatMap((name) => unlessGone(() => readlinkSync(`/proc/${pid}/fd/${name}`)));
  const files = readdirSync(disk, { recursive: true, encoding: 'utf8' })
    .flatMap((name) => unlessGone(() => statSync(join(disk, name)))).filter((entry) => entry.isFile());
  return {
    residentMb: Math.round(field('VmRSS') / 102.4) / 10,
    threads: field('Threads'),

    // The runtime opens an assembly when it is first needed, and keeps it.
    descriptors: opened.filter((target) => !/\.(dll|pdb)$/.test(target)).length,
    files: files.length,
    diskMb: Math.round(files.reduce((sum, file) => sum + file.size, 0) / 1e4) / 100,
  };
}

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Compares the last third of a run with the middle one. @param {Footprint[]} footprints One after each flight. */
export function assertNoGrowth(footprints) {
  const third = Math.floor(footprints.length / 3);
  for (const key of /** @type {(keyof typeof SLACK)[]} */ (Object.keys(SLACK))) {
    const values = footprints.map((footprint) => footprint[key]);
    const [earlier, later] = [median(values.slice(-2 * third, -third)), median(values.slice(-third))];
    assert.ok(later <= earlier + SLACK[key], `${key} grew from ${earlier} to ${later}: ${values}`);
  }
}

/** What holds from the first flight on. @type {(start: Footprint, now: Footprint) => void} */
export function assertBounded(start, now) {
  assert.ok(now.descriptors <= start.descriptors + SLACK.descriptors, `${now.descriptors - start.descriptors} more descriptors`);
  assert.ok(now.diskMb * 1e6 <= QUOTA_BYTES + OUTBOX_BYTES, `${now.diskMb} MB on disk`);
}
