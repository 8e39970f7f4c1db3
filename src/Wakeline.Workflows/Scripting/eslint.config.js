// The paths start at the repository's root.
import js from '@eslint/js';

const editorGlobals = 'console document fetch open parent sessionStorage top wakeline window'.split(' ');

export default [
  js.configs.recommended,
  {
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-len': ['error', 120],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: ['**/js/**'], languageOptions: { globals: { Intl: 'readonly' } } },
  { files: ['**/bundle.js'], languageOptions: { globals: { process: 'readonly' } } },
  {
    // A node's own script declares functions for the host to call, and sees the globals of expressions.
    files: ['src/Wakeline.Nodes/**/*.js', 'tests/Wakeline.Workflows.Tests/**/*.js'],
    languageOptions: {
      sourceType: 'script',
      globals: { DateTime: 'readonly', Duration: 'readonly', Interval: 'readonly', Intl: 'readonly', $now: 'readonly' },
    },
    rules: { 'no-unused-vars': ['error', { vars: 'local' }] },
  },
  {
    // A package's editor runs in a browser's frame.
    files: ['**/editor/**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(editorGlobals.map((name) => [name, 'readonly'])),
    },
  },
  // The console has rules of its own.
  { ignores: ['**/bin/', '**/obj/', 'src/Wakeline.Web/'] },
];
