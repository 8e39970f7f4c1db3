// Bundles each script by itself, so that a workflow compiles only the libraries that it uses.
import { build } from 'esbuild';

await build({
  entryPoints: ['Html/extract.mjs', 'Markdown/to-html.mjs', 'Markdown/to-markdown.mjs'],
  entryNames: '[name]',
  outdir: 'obj/markup',
  bundle: true,
  format: 'iife',
  target: 'es2024',
  minify: true,
  legalComments: 'inline',
  logLevel: 'warning',
  define: { 'process.env.LOG_PERF': 'false', __IS_BROWSER__: 'false' },
  // The host calls a function that the script declares.
  globalName: 'bundle',
  footer: { js: 'const run = bundle.default;' },
});
