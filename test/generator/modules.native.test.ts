import { describe, expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { byName, CC, CXX, SANITIZE, STRICT_C } from '../support/native.js';
import { compileNative, runNative } from '../support/native-compile.js';
import { everyKind } from './every-kind.js';

const sourcesIn = (files) => Object.keys(files).filter((name) => name.endsWith('.c'));

async function buildAndRun(files, flags = []) {
  const includes = ['-I.', '-Ia', '-Ib'];
  return runNative(await compileNative(CC, [...STRICT_C, ...flags, ...includes, ...sourcesIn(files)], files));
}

describe('odd elements give C that gcc, clang and C++ take without a warning', () => {
  const struct = (type, hooks) =>
    g.userType({
      type,
      forward: `typedef struct { int a; } ${type};`,
      equal: null,
      less: null,
      identify: null,
      ...hooks,
    });
  test.each([
    [
      'scalars',
      () =>
        ['bool', 'char', 'f32', 'u64', 'long', 'long double'].flatMap((type, i) => everyKind(`S${i}`, type)),
    ],
    ['pointers', () => ['void*', 'const char *'].flatMap((type, i) => everyKind(`P${i}`, type))],
    [
      'types that lack capabilities',
      () => [
        ...everyKind('Bare', struct('Bare')),
        ...everyKind('Pinned', struct('Pinned', { copy: null, ctor: null })),
        ...['ctor', 'equal', 'less', 'identify'].flatMap((hook) =>
          everyKind(
            `No_${hook}`,
            g.userType({ type: `No_${hook}`, forward: `typedef int No_${hook};`, [hook]: null }),
          ),
        ),
      ],
    ],
    [
      'every kind inside every kind',
      () => [
        ...everyKind('Inner', g.string('Wide', { char: 'wchar_t' })).map((inner, i) =>
          g.hashMap(`Holder${i}`, inner, g.linkedList(`Chain${i}`, inner)),
        ),
        ...everyKind(
          'Outer',
          g.treeMap('Deep', g.record('Pair', { a: 'f64', b: 'u8' }), g.reference(g.reference('int'))),
        ),
      ],
    ],
  ])('%s', async (_, types) => {
    const files = {
      ...byName(g.generate(g.defineModule('odd', types()))),
      'user.cpp': '#include "odd_auto.h"\n',
    };
    await compileNative(CC, [...STRICT_C, '-c', 'odd_auto.c'], files);
    await compileNative(CXX, ['-std=c++11', ...STRICT_C.slice(1), '-c', 'user.cpp'], files);
    const clang = toolchainNamed(process.env.TOOLCHAIN === 'clang' ? 'clang' : undefined);
    const object = await runCached(clang, { files, args: [...STRICT_C, '-c', 'odd_auto.c'] });
    expect(WebAssembly.validate(object)).toBe(true);
  });
});

describe.each(['public', 'private', 'static'])('with %s parts', (visibility) => {
  const types = () => {
    const Text = g.string('Text', { visibility });
    return [
      ...everyKind('Part', Text, { visibility }),
      g.vector('Table', g.hashMap('Row', Text, Text, { visibility })),
    ];
  };

  test('split sources link and run', async () => {
    const files = byName(g.generate(g.defineModule('m', types(), { sources: 3 })));
    expect(sourcesIn(files)).toEqual(['m_auto.c', 'm_auto2.c', 'm_auto3.c']);
    expect(files['m_auto.h'].includes('RowPut')).toBe(visibility === 'public');
    const main = `#include <stdio.h>
      #include "${visibility === 'public' ? 'm_auto.h' : 'm_auto_private.h'}"
      int main(void) {
        Text text; Row row; Table table;
        TextCtor(&text, "key"); RowCtor(&row); TableCtor(&table, 0);
        RowPut(&row, text, text);
        TablePush(&table, row);
        printf("%s", TextChars(RowView(TableView(&table, 0), text)));
        TableDtor(&table); RowDtor(&row); TextDtor(&text);
        return 0;
      }\n`;
    expect(await buildAndRun({ ...files, 'main.c': main })).toBe('key');
  });
});

test('two modules link together, each with its own allocator and a static type of the same name', async () => {
  const inFolder = (name, options) => {
    const types = [
      g.hashSet(`${name}_set`, g.vector('Shared', 'int', { visibility: 'static' })),
      g.string(`${name}_text`),
    ];
    return g
      .generate(g.defineModule(name, types, options))
      .map((file) => ({ ...file, name: `${name}/${file.name}` }));
  };
  const forward = '#include <stddef.h>\nvoid* counted_malloc(size_t bytes);';
  const allocator = { forward, malloc: 'counted_malloc', realloc: 'realloc', free: 'free' };
  const user = (name) => `#include "${name}_auto.h"
    size_t use_${name}(void) { ${name}_text t; ${name}_textCtor(&t, "abc"); size_t n = t.size; ${name}_textDtor(&t); return n; }\n`;
  const main = `#include <stdio.h>
    #include <stdlib.h>
    size_t use_a(void), use_b(void);
    static int calls;
    void* counted_malloc(size_t bytes) { ++calls; return malloc(bytes); }
    int main(void) { size_t sum = use_a() + use_b(); printf("%zu %d", sum, calls); return 0; }\n`;
  const files = {
    ...byName([...inFolder('a', { allocator }), ...inFolder('b')]),
    'use_a.c': user('a'),
    'use_b.c': user('b'),
    'main.c': main,
  };
  expect(await buildAndRun(files, SANITIZE)).toBe('6 1');
});

describe('a program stops with a message', () => {
  const program = (body) => ({
    ...byName(
      g.generate(
        g.defineModule('m', [g.vector('V', 'int'), g.queue('Q', 'int'), g.treeMap('M', 'int', 'int')]),
      ),
    ),
    'main.c': `#include "m_auto.h"\nint main(void) { ${body} return 0; }\n`,
  });
  test.each([
    ['when memory runs out', 'V v; VCtor(&v, SIZE_MAX / 2);', /SIGABRT.*\n.*out of memory/],
    ['at a bad index', 'V v; VCtor(&v, 2); VGet(&v, 2);', /SIGABRT.*\n.*index < self->size/],
    ['at an empty pop', 'Q q; QCtor(&q); QPop(&q);', /SIGABRT.*\n.*[Aa]ssert/],
    ['at a missing key', 'M m; MCtor(&m); MGet(&m, 1);', /SIGABRT.*\n.*[Aa]ssert/],
  ])('%s', async (_, body, message) => {
    await expect(buildAndRun(program(body))).rejects.toThrow(message);
  });
});
