import { describe, expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { byName, CC, CXX, SANITIZE, STRICT_C } from '../support/native.js';
import { compileNative, runNative } from '../support/native-compile.js';
import { everyKind } from './every-kind.js';

const WARNINGS = [...STRICT_C.slice(1), '-Wcast-qual'];
const LANGUAGES = { c: ['-std=c99'], 'c++': ['-x', 'c++', '-std=c++11'] };
const COMPILERS = {
  cc: (files, args, language) => compileNative(language === 'c' ? CC : CXX, args, files),
  clang: (files, args, language) => runCached(toolchainNamed('clang'), { files, args, language }),
  yowasp: (files, args, language) => runCached(toolchainNamed('yowasp'), { files, args, language }),
};

/** A type in AutoC's style: each hook is a macro that passes on addresses, and no function takes a const pointer. */
function byAddress(type, definition, copyCanFail) {
  const forward = `typedef ${definition} ${type};
    void ${type}_ctor(${type}*);
    void ${type}_dtor(${type}*);
    ${copyCanFail ? 'int' : 'void'} ${type}_copy(${type}*, ${type}*);
    int ${type}_equal(${type}*, ${type}*);
    int ${type}_less(${type}*, ${type}*);
    size_t ${type}_identify(${type}*);
    #define ${type}_CTOR(x) ${type}_ctor(&x)
    #define ${type}_DTOR(x) ${type}_dtor(&x)
    #define ${type}_COPY(d, s) ${type}_copy(&d, &s)
    #define ${type}_EQUAL(a, b) ${type}_equal(&a, &b)
    #define ${type}_LESS(a, b) ${type}_less(&a, &b)
    #define ${type}_IDENTIFY(x) ${type}_identify(&x)`;
  const hooks = ['ctor', 'dtor', 'copy', 'equal', 'less', 'identify'].map((hook) => [
    hook,
    `${type}_${hook.toUpperCase()}`,
  ]);
  return g.userType({ type, forward, copyCanFail, ...Object.fromEntries(hooks) });
}

const B = byAddress('B', 'struct { int a; }', false);
const Handle = byAddress('Handle', 'char*', true);

/** These are also the names of variables in the generated functions. */
const commonNames = g.userType({
  type: 'node',
  forward: `typedef struct { int a; } node;
    node copy(node);
    int less(node, node), same(node, node);
    size_t hash(node);`,
  equal: 'same',
  less: 'less',
  identify: 'hash',
  dtor: 'copy',
});

const MODULE = g.defineModule('m', [
  ...everyKind('B', B),
  ...everyKind('Handle', Handle, { visibility: 'static' }),
  ...everyKind('Node', commonNames),
  g.priorityQueue('Jobs', B, { payload: Handle }),
  g.priorityQueue('Timed', 'f64', { payload: B }),
  g.treeSet('Shared', g.reference(B, { name: 'SharedB' })),
  g.vector('count', g.record('order', { price: 'f64' })),
  g.hashMap('keys', 'int', g.record('previous', { price: 'f64' })),
  g.treeMap('Numbers', 'f64', 'i32'),
  g.string('Text'),
]);

const CASTS = `
#include "m_auto.c"

int push_casts(Text* text, int* address) {
  int (*asFunction)(Text*, const void*) = &TextPushPtr;
  return TextPushPtr(text, (uintptr_t)address) && TextPushPtr(text, address) && TextPushPtr(text, NULL) &&
         asFunction(text, address) && TextPushInt(text, 2.5) &&
         TextPushChar(text, 300) && TextPushFloat(text, INT64_MAX);
}
`;

describe.each(Object.keys(COMPILERS))(
  'hooks and casts in the style of AutoC compile cleanly with %s',
  (name) => {
    test.each(Object.keys(LANGUAGES))('as %s', async (language) => {
      const files = { ...byName(g.generate(MODULE)), 'user.c': CASTS };
      const object = await COMPILERS[name](
        files,
        [...LANGUAGES[language], ...WARNINGS, '-c', 'user.c'],
        language,
      );
      expect(object.length).toBeGreaterThan(0);
    });
  },
);

test('a hook gets the address of the element itself, and PushPtr prints an integer as its pointer', async () => {
  const main = `#include <stdio.h>
    #include "m_auto.h"
    static B* copied;
    void B_ctor(B* b) { b->a = 7; }
    void B_dtor(B* b) { b->a = -1; }
    void B_copy(B* target, B* source) { *target = *(copied = source); }
    int B_equal(B* a, B* b) { return a->a == b->a; }
    int B_less(B* a, B* b) { return a->a < b->a; }
    size_t B_identify(B* b) { return (size_t)b->a; }
    int main(void) {
      V v; Text first, second;
      VCtor(&v, 2); TextCtor(&first, ""); TextCtor(&second, "");
      int value = VGet(&v, 1).a;
      TextPushPtr(&first, (uintptr_t)&v);
      TextPushFormat(&second, "%p", (void*)&v);
      printf("%d %d %d", value, copied == VView(&v, 1), TextEqual(&first, &second));
      VDtor(&v); TextDtor(&first); TextDtor(&second);
      return 0;
    }\n`;
  const files = {
    ...byName(g.generate(g.defineModule('m', [g.vector('V', B), g.string('Text')]))),
    'main.c': main,
  };
  const program = await compileNative(CC, [...STRICT_C, ...SANITIZE, 'main.c', 'm_auto.c'], files);
  expect(await runNative(program)).toBe('7 1 1');
});
