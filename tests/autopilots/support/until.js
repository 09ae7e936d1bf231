import { setTimeout as sleep } from 'node:timers/promises';

// Only a guard against a hang: no test measures time with it.
const PATIENCE_MS = 90_000;

/**
 * Waits until the probe gives something truthy, and returns that.
 * @template T
 * @param {() => T} probe
 * @param {() => string} [context] What to show if it never does.
 * @returns {Promise<NonNullable<T>>}
 */
export async function until(probe, context = () => '') {
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await sleep(20)) {
    const found = probe();
    if (found) {
      return found;
    }
  }
  throw new Error(`never true: ${probe}\n${context()}`);
}
