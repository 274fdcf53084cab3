import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  test: {
    // Workers mostly wait for compilers, so no core need be kept free.
    maxWorkers: '100%',
    projects: [
      {
        resolve: {
          alias: [
            { find: /^wasm-collections$/, replacement: source('bindings/index.ts') },
            { find: /^wasm-collections\/generator$/, replacement: source('generator/index.ts') },
            { find: /^wasm-collections\/runtime$/, replacement: source('bindings/own-types/index.ts') },
            { find: /^wasm-collections\/emscripten$/, replacement: source('bindings/emscripten/index.ts') },
          ],
        },
        test: {
          name: 'unit',
          include: ['test/{generator,wasm,bindings,bench,demo}/**/*.test.ts'],
          // Some tests compile C, which is slow on a cold cache.
          testTimeout: 1_800_000,
          hookTimeout: 1_800_000,
          execArgv: ['--expose-gc'],
          server: { deps: { external: [/@yowasp/] } },
        },
      },
      {
        test: {
          name: 'integration',
          include: ['test/integration/**/*.test.ts'],
          globalSetup: ['test/support/pack.ts'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
      {
        test: {
          name: 'scale',
          include: ['test/scale/**/*.test.ts'],
          // Each file fills gigabytes or measures time, so it has a process and the machine to itself.
          fileParallelism: false,
          testTimeout: 600_000,
          execArgv: ['--expose-gc'],
          // 'wasm-collections' resolves to dist/, which Node is to run untouched.
          server: { deps: { external: [/\/dist\//] } },
        },
      },
    ],
  },
});
