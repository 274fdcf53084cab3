import { describe, expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { byName, CC, CXX, run, SANITIZE, STRICT_C, temporaryFolder } from '../support/native.js';

const SEQUENCES = [g.vector, g.list, g.queue, g.linkedList, g.priorityQueue, g.hashSet, g.treeSet];
const MAPS = [g.hashMap, g.treeMap];

/** Every kind that can exist over `element`. */
function everyKind(prefix, element, options) {
  const describers = [
    ...SEQUENCES.map((kind) => () => kind(`${prefix}_${kind.name}`, element, options)),
    ...MAPS.map((kind) => () => kind(`${prefix}_${kind.name}`, element, element, options)),
    ...MAPS.map((kind) => () => kind(`${prefix}_int_${kind.name}`, 'int', element, options)),
    () => g.record(`${prefix}_record`, { a: element, b: element }, options),
    () => g.reference(element, { ...options, name: `${prefix}_reference` }),
  ];
  return describers.flatMap((describeType) => {
    try {
      return [describeType()];
    } catch (error) {
      expect(error.message).toMatch(/is not \w+(able|ible)/);
      return [];
    }
  });
}

const sourcesIn = (files) => Object.keys(files).filter((name) => name.endsWith('.c'));

async function buildAndRun(files, flags = []) {
  const cwd = temporaryFolder(files);
  const includes = ['-I.', '-Ia', '-Ib'];
  await run(CC, [...STRICT_C, ...flags, ...includes, ...sourcesIn(files), '-o', 'program'], { cwd });
  return run('./program', [], { cwd });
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
    const cwd = temporaryFolder(files);
    await run(CC, [...STRICT_C, '-c', 'odd_auto.c'], { cwd });
    await run(CXX, ['-std=c++11', ...STRICT_C.slice(1), '-c', 'user.cpp'], { cwd });
    const clang = toolchainNamed(process.env.TOOLCHAIN === 'clang' ? 'clang' : undefined);
    const object = await runCached(clang, { files, args: [...STRICT_C, '-c', 'odd_auto.c'] });
    expect(WebAssembly.validate(object)).toBe(true);
  });
});

test('an operation whose capability is missing is left out', () => {
  const header = (hooks) =>
    g.generate(g.defineModule('m', [g.vector('V', g.userType({ type: 'E', ...hooks }))]))[0].content;
  expect(header({})).toMatch(/VSort\(/);
  expect(header({ less: null })).not.toMatch(/VSort|VLess/);
  expect(header({ less: null })).toMatch(/VEqual\(/);
  expect(header({ copy: null })).not.toMatch(/VCopy|VGet\(/);
});

test('plain elements pay nothing for hooks', () => {
  const files = byName(
    g.generate(g.defineModule('m', everyKind('C', g.record('Point', { x: 'f64', y: 'f64' })))),
  );
  const containers = files['m_auto.c'].slice(files['m_auto.c'].indexOf('---- C_vector'));
  expect(containers).toContain('C_treeMapPut');
  expect(containers).not.toMatch(/Point(Copy|Dtor)/);
});

test('output is deterministic, with each part once and before its users', () => {
  const describeModule = () =>
    g.defineModule('m', [g.treeMap('Routes', g.string('Text'), g.vector('Path', g.string('Text')))]);
  const files = g.generate(describeModule());
  expect(g.generate(describeModule())).toEqual(files);
  expect(files[0].content.match(/(?<=---- )\w+/g)).toEqual(['Text', 'Path', 'Routes']);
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
