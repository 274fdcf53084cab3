import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineModule, generate } from 'wasm-collections/generator';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { ELEMENTS } from './elements.js';
import { byName, CC, CXX, SANITIZE, STRICT_C } from './native.js';
import { compileNative, runNative, STL_TOOLCHAIN } from './native-compile.js';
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

  // The C++ is the slow part. Without the generated source among its inputs, it stays cached while only bodies change.
  const { 'subject_auto.c': _source, ...cxxFiles } = files;
  const cFiles = Object.fromEntries(Object.entries(files).filter(([name]) => /\.[ch]$/.test(name)));

  describe(title, () => {
    test('native, under sanitizers, with and without SIMD', async () => {
      // Some warnings come only from the optimiser.
      await compileNative(CC, [...STRICT_C, '-O2', '-c', 'subject_auto.c'], cFiles);
      const cxxArgs = ['-std=c++17', '-Wall', '-Wextra', '-Werror', ...SANITIZE, '-c', 'main.cpp'];
      const main = await compileNative(CXX, cxxArgs, cxxFiles);
      for (const variant of hasNativeSimd(cFiles) ? [[], ['-DWC_NO_SIMD']] : [[]]) {
        const args = [...STRICT_C, ...SANITIZE, ...variant, '-c', 'subject_auto.c'];
        const objects = { 'main.o': main, 'subject.o': await compileNative(CC, args, cFiles) };
        expectAllRan(
          await runNative(await compileNative(CXX, [...SANITIZE, ...Object.keys(objects)], objects)),
        );
      }
    });

    test('as wasm', async () => {
      // The compiler that users get has warnings of its own.
      await runCached(toolchainNamed(), {
        files: cFiles,
        args: [...STRICT_C, '-msimd128', '-c', 'subject_auto.c'],
      });
      const compile = (files, ...args) =>
        runCached(STL_TOOLCHAIN, {
          files,
          args: ['-O1', '-msimd128', '-fno-exceptions', ...args],
          language: 'c++',
        });
      const objects = {
        'main.o': await compile(cxxFiles, '-c', 'main.cpp'),
        'subject.o': await compile(cFiles, '-x', 'c', '-c', 'subject_auto.c'),
      };
      expectAllRan(runWasi(await compile(objects, '-Wl,-z,stack-size=1048576', ...Object.keys(objects))));
    });
  });
}

/** `wc_core.h` only defines the macro. Code that never tests it compiles to the same with `WC_NO_SIMD`. */
function hasNativeSimd(files) {
  return Object.entries(files).some(([name, text]) => name !== 'wc_core.h' && text.includes('WC_SIMD_SSE2'));
}

function mainFile(body, cases) {
  const standardHeaders = ['cmath', 'cstring', 'deque', 'limits', 'list', 'map', 'queue', 'set', 'string'];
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
