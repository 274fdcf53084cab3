import { defineConfig } from 'vite';
import { ISOLATION_HEADERS } from '../bench/engines/isolation.js';
import { fromRoot } from '../bench/paths.js';
import { manual } from './manual.js';

const rolldownOptions = { checks: { bundlerTimings: false } };

export default defineConfig({
  root: fromRoot('demo'),
  // The built page then works from any folder of any static host.
  base: './',
  logLevel: 'warn',
  plugins: [manual()],
  worker: { format: 'es', rolldownOptions },
  build: {
    outDir: fromRoot('build/demo'),
    emptyOutDir: true,
    target: 'es2022',
    chunkSizeWarningLimit: 2000,
    rolldownOptions,
  },
  preview: { headers: ISOLATION_HEADERS },
});
