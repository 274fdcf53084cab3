import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineModule, generate } from 'wasm-collections/generator';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { ELEMENTS } from './elements.js';
import { byName, CC, CXX, run, SANITIZE, STRICT_C, temporaryFolder } from './native.js';
import { runWasi } from './wasi.js';

const SUPPORT = new URL('c/', import.meta.url);
const ALLOCATOR = {
  malloc: 'test_malloc',
  realloc: 'test_realloc',
  free: 'test_free',
  outOfMemory: 'test_out_of_memory',
};

/**
 * Runs one C++ test body over several generated types: natively under sanitizers, with and without SIMD,
 * and as wasm. Fails on any warning, any leak, and any public function that the body never ran.
 *
 * `bodies` are URLs of files; the first defines `static void run()` and may include the others. Each case is
 * `{ type, fixtures: { Element: ELEMENTS.Text, ... }, defines? }`. The body sees `TYPE`, and each fixture by its role.
 */
export function describeCProgram(title, bodies, cases) {
  const types = [...Object.values(ELEMENTS).map(({ type }) => type), ...cases.map(({ type }) => type)];
  const module = defineModule(
    'subject',
    types.filter((type) => typeof type !== 'string'),
    { allocator: ALLOCATOR },
  );
  const sources = [...readdirSync(SUPPORT).map((name) => new URL(name, SUPPORT)), ...bodies];
  const files = {
    ...byName(generate(module)),
    ...Object.fromEntries(sources.map((url) => [basename(url.pathname), readFileSync(url, 'utf8')])),
    'main.cpp': mainFile(basename(bodies[0].pathname), cases),
  };
  const expectAllRan = (output) => {
    const ran = new Set(output.split('\n'));
    const publicFunctions = cases.flatMap(({ type }) =>
      [...type.operations].filter(([, { internal }]) => !internal).map(([suffix]) => type.name + suffix),
    );
    expect(publicFunctions.filter((name) => !ran.has(`ran ${name}`))).toEqual([]);
  };

  describe(title, () => {
    test('native, under sanitizers, with and without SIMD', async () => {
      const cwd = temporaryFolder(files);
      await run(CC, [...STRICT_C, '-O2', '-c', 'subject_auto.c'], { cwd });
      await run(CXX, ['-std=c++17', '-Wall', '-Wextra', '-Werror', ...SANITIZE, '-c', 'main.cpp'], { cwd });
      const usesSimd = Object.entries(files).some(
        ([name, text]) => name !== 'wc_core.h' && text.includes('WC_SIMD'),
      );
      for (const variant of usesSimd ? [[], ['-DWC_NO_SIMD']] : [[]]) {
        await run(CC, [...STRICT_C, ...SANITIZE, ...variant, '-c', 'subject_auto.c'], { cwd });
        await run(CXX, [...SANITIZE, 'main.o', 'subject_auto.o', '-o', 'program'], { cwd });
        expectAllRan(await run('./program', [], { cwd }));
      }
    });

    test('as wasm', async () => {
      await runCached(toolchainNamed(), { files, args: [...STRICT_C, '-msimd128', '-c', 'subject_auto.c'] });
      // The default compiler spends a minute on the STL of each program, and a system clang a few seconds.
      const toolchain = toolchainNamed(process.env.STL_TOOLCHAIN || undefined);
      const args = [
        '-O1',
        '-msimd128',
        '-fno-exceptions',
        '-Wl,-z,stack-size=1048576',
        '-x',
        'c',
        'subject_auto.c',
        '-x',
        'c++',
        'main.cpp',
      ];
      expectAllRan(runWasi(await runCached(toolchain, { files, args, language: 'c++' })));
    });
  });
}

function mainFile(body, cases) {
  const standardHeaders = ['cmath', 'cstring', 'deque', 'list', 'map', 'queue', 'set', 'string'];
  const sections = cases.map(({ type, fixtures = {}, defines = {} }) => {
    const macros = Object.entries({ TYPE: type.name, ...defines });
    return [
      `namespace case_${type.name} {`,
      ...Object.entries(fixtures).map(([role, { fixture }]) => `using ${role} = ${fixture};`),
      ...macros.map(([name, value]) => `#define ${name} ${value}`),
      `#include "${body}"`,
      ...macros.map(([name]) => `#undef ${name}`),
      '}',
    ];
  });
  return [
    ...standardHeaders.map((name) => `#include <${name}>`),
    '#include "harness.hpp"',
    '#include "subject_auto.h"',
    '#include "fixtures.hpp"',
    ...sections.flat(),
    'int main() {',
    ...cases.map(({ type }) => `  run_case("${type.name}", case_${type.name}::run);`),
    '}\n',
  ].join('\n');
}
