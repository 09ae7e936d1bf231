import assert from 'node:assert/strict';
import { it } from 'node:test';
import { atEnd } from './support/teardown.js';

it('a test is torn down in reverse, and wholly though a step fails', async () => {
  const hooks = /** @type {Function[]} */ ([]);
  const test = { after: (/** @type {Function | undefined} */ hook) => void (hook && hooks.push(hook)) };
  const undone = /** @type {string[]} */ ([]);
  atEnd(test, () => undone.push('folder'));
  atEnd(test, () => Promise.reject(new Error('stuck')));
  atEnd(test, async () => undone.push(await Promise.resolve('program')));

  await assert.rejects(Promise.all(hooks.map((hook) => hook())), /stuck/);

  assert.deepEqual(undone, ['program', 'folder']);
});
