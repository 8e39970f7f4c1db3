import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  base: '/console/',
  plugins: [react()],
  // The server puts a new nonce in its place for each request.
  html: { cspNonce: 'NONCE_OF_THIS_REQUEST' },
  build: {
    target: ['chrome125', 'firefox128', 'safari17.5'],
    // The Content-Security-Policy allows no fonts in data: URLs.
    assetsInlineLimit: 0,
    license: { fileName: 'licences.md' },
    reportCompressedSize: false,
    // The largest is the code editor, which is loaded only when one is shown.
    chunkSizeWarningLimit: 700,
  },
  // No test is about time, and on a busy machine a property test can take more than the usual five seconds.
  test: { setupFiles: 'vitest.setup.ts', testTimeout: 120_000 },
  server: { proxy: { '/api': process.env['WAKELINE_URL'] ?? 'http://127.0.0.1:7071' } },
});
