import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { atEnd } from '../../autopilots/support/teardown.js';

// Only a guard against a hang: no test measures time with it.
const PATIENCE_MS = 90_000;

/** The system's Chromium, kept off the network. */
export const launch = () =>
  chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });

/**
 * Opens a page, and keeps whatever it must never do: throw, raise a dialog, break its content policy or ask another host.
 * @param {import('node:test').TestContext} test
 * @param {import('playwright-core').Browser} browser
 * @param {string} address
 * @param {import('playwright-core').BrowserContextOptions} options
 */
export async function open(test, browser, address, options = {}) {
  const page = await browser.newPage(options);
  atEnd(test, () => page.close());
  page.setDefaultTimeout(PATIENCE_MS);
  /** @type {string[]} */
  const misdeeds = [];
  page.on('pageerror', (error) => misdeeds.push(error.message));
  page.on('dialog', (dialog) => misdeeds.push(`dialog: ${dialog.message()}`));
  page.on('console', (message) => /Content Security Policy|Trusted/i.test(message.text()) && misdeeds.push(message.text()));
  page.on('request', (request) => request.url().startsWith(address) || misdeeds.push(request.url()));
  await page.goto(address);

  /** Waits until such an element is there. @type {(selector: string, text?: string | RegExp) => Promise<void>} */
  const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
  return { page, shows, misdeeds };
}
