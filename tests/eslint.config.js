import js from '@eslint/js';
import globals from 'globals';

// Paths start at the repository's root.
export default [
  { ignores: ['**/bin/', '**/obj/'] },
  js.configs.recommended,
  { rules: { curly: 'error', eqeqeq: 'error' } },
  { files: ['tests/**'], languageOptions: { globals: globals.node } },
  {
    files: ['tests/**'],
    ignores: ['**/teardown.js'],
    rules: { 'no-restricted-properties': ['error', { object: 'test', property: 'after', message: 'Use atEnd.' }] },
  },
  { files: ['src/**', 'tests/ground/**'], languageOptions: { globals: globals.browser } },
];
