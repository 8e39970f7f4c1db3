// Bundles js/main.js, and each file of js/libraries by itself, into the folder that the first argument names.
import { build } from 'esbuild';

const outdir = process.argv[2] ?? '../obj/scripts';

await build({
  entryPoints: ['js/main.js', 'js/libraries/*.js'],
  entryNames: '[name]',
  outdir,
  bundle: true,
  format: 'iife',
  target: 'es2024',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'inline',
  logLevel: 'warning',
  // A bundle is a script whose value is its exports, and which leaves no global behind.
  globalName: 'bundle',
  banner: { js: '(() => {"use strict";' },
  footer: { js: 'return bundle;})()' },
});
