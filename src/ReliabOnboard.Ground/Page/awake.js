import { byId } from './dom.js';

/** @type {WakeLockSentinel | undefined} */
let lock;

async function ask() {
  if (document.visibilityState === 'visible' && lock?.released !== false) {
    lock = await navigator.wakeLock?.request('screen').catch(() => undefined);
    byId('sleep').hidden = lock !== undefined;
  }
}

/** The browser takes the lock back whenever the page is hidden, and Safari gives it only after a touch. */
export function stayAwake() {
  document.addEventListener('visibilitychange', ask);
  addEventListener('click', ask);
  ask();
}
