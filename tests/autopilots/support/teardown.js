import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** @typedef {Pick<import('node:test').TestContext, 'after'>} Test */

/** @type {WeakMap<Test, (() => unknown)[]>} */
const stepsOf = new WeakMap();

/**
 * Undoes something when the test ends: the last thing first, and each even if another throws.
 * Node's own hooks go oldest first, which removes a folder under the program that writes in it. They also stop at an error,
 * and a program that is left running keeps the runner from ending.
 * @param {Test} test
 * @param {() => unknown} step
 */
export function atEnd(test, step) {
  const steps = stepsOf.get(test) ?? [];
  if (!stepsOf.has(test)) {
    stepsOf.set(test, steps);
    test.after(() => undo(steps));
  }
  steps.push(step);
}

/** @param {(() => unknown)[]} steps */
async function undo(steps) {
  try {
    await steps.pop()?.();
  } finally {
    if (steps.length > 0) {
      await undo(steps);
    }
  }
}

/** @param {Test} test */
export function temporaryFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), 'reliab-'));
  atEnd(test, () => rmSync(folder, { recursive: true }));
  return folder;
}
