import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { ENTRIES } from './scripts/entries.js';
import { projectPath } from './scripts/files.js';

const SOURCE_FOLDERS = 'test/{generator,wasm,bindings,bench,demo,structure}';
/** These need a C or C++ compiler on the machine. All others need only Node. */
const NATIVE_TESTS = `${SOURCE_FOLDERS}/**/*.native.test.ts`;

/** A project in which the package's name leads to its source. */
function onSource(test) {
  const alias = Object.entries(ENTRIES).map(([name, path]) => ({
    find: new RegExp(name === 'index' ? '^wasm-collections$' : `^wasm-collections/${name}$`),
    replacement: projectPath(path),
  }));
  return {
    resolve: { alias },
    test: {
      // Some tests compile C, which is slow on a cold cache.
      testTimeout: 1_800_000,
      hookTimeout: 1_800_000,
      execArgv: ['--expose-gc'],
      server: { deps: { external: [/@yowasp/] } },
      ...test,
    },
  };
}

/** Vitest starts the largest files first. These are small but slow on a cold cache, and would finish alone. */
const SLOWEST = /(shapes|tree\.native|git-install|binding-tests)\.test\.ts$/;

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => SLOWEST.test(moduleId);
    return (await super.sort(files)).sort((left, right) => isSlow(right) - isSlow(left));
  }
}

export default defineConfig({
  test: {
    // Workers mostly wait for compilers, so no core need be kept free.
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    projects: [
      onSource({ name: 'unit', include: [`${SOURCE_FOLDERS}/**/*.test.ts`], exclude: [NATIVE_TESTS] }),
      onSource({ name: 'native', include: [NATIVE_TESTS] }),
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
