import { expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';

const opaque = (hooks) => g.userType({ type: 'Opaque', ...hooks });
const moduleOf = (...types) => g.defineModule('m', types);
const nested = (depth) =>
  Array.from({ length: depth }).reduce((inner, _, i) => g.vector(`V${i}_`, inner), 'int');

test.each([
  [() => g.vector('2fast', 'int'), /vector name "2fast" is not a C identifier/],
  [() => g.vector('A */ int x; /*', 'int'), /is not a C identifier/],
  [() => g.vector(undefined, 'int'), /vector name undefined is not a C identifier/],
  [() => g.list('class', 'int'), /"class" is a C or C\+\+ keyword/],
  [() => g.queue('FILE', 'int'), /"FILE" belongs to the C library/],
  [() => g.string('wc_text'), /reserved prefix/],
  [() => g.string('A'.repeat(1e6)), /longer than 128/],
  [() => g.vector('A', 'int x; int y'), /A: its element type is "int x; int y"/],
  [() => g.vector('A', 'void'), /A: its element type is "void"/],
  [() => g.vector('A', 'i33'), /A: its element type is "i33"/],
  [() => g.vector('A', 'string'), /Use string\('Text'\)/],
  [() => g.vector('A', g.string), /its element type is the function string/],
  [() => g.hashMap('A', 'int'), /A: its \w+ type is undefined/],
  [() => g.hashMap('i32', 'f64'), "The new type's name comes first, as in hashMap('Scores', 'i32', 'f64')"],
  [
    () => g.treeMap(g.string('Text'), 'f64'),
    /treeMap name is missing before Text.* as in treeMap\('Scores', /,
  ],
  ...[g.vector, g.list, g.queue, g.linkedList, g.priorityQueue, g.hashSet, g.treeSet].map((kind) => [
    () => kind('f64'),
    `name comes first, as in ${kind.name}('Scores', 'f64')`,
  ]),
  [() => g.record({ x: 'f64' }), "name comes first, as in record('Point', {"],
  [() => g.string(), "name comes first, as in string('Text')"],
  [() => g.defineModule([]), "name comes first, as in defineModule('geo'"],
  [() => g.record('A', { x: 'number' }), /A: its x type is "number". Write 'f64'/],
  [() => g.record('A', { x: Boolean }), /A: its x type is the function Boolean. Write 'bool'/],
  [
    () => g.record('A', { at: { x: 'f64' } }),
    /A: its at type is an object. Give the fields a name, as in record\(/,
  ],
  [() => g.record('A', { xs: 'f64[]' }), /For a list, use vector\(/],
  [() => g.record('A', { xs: ['f64'] }), /For a list, use vector\(/],
  [() => g.vector('A', 'any'), /C cannot hold JavaScript values/],
  [() => g.vector('A', 'int', { visibility: 'hidden' }), /A: visibility "hidden" is unknown/],
  [() => g.vector('A', 'int', { visible: true }), /A: the options cannot hold "visible"/],
  [() => g.string('A', { char: 'f32' }), /A: f32 cannot be a character/],
  [() => g.record('A', {}), /A: a record needs at least one field/],
  [() => g.record('A', { int: 'int' }), /A: the field name "int" is a C or C\+\+ keyword/],
  [() => g.record('A', { Text: g.string('Text') }), /the field Text hides a type/],
  [() => opaque({ less: 'a < b' }), /Opaque: the less hook "a < b" is not a C identifier/],
  [() => opaque({ hash: 'f' }), /cannot hold "hash"/],
  [() => opaque({ copyCanFail: true }), /needs a copy hook/],
  [
    () => g.treeSet('A', opaque({ less: null })),
    /A: its \w+ type Opaque is not orderable. Give Opaque the hook 'less'/,
  ],
  [() => g.treeSet('A', g.hashSet('B', 'int')), /B is not orderable. A hashSet such as B never is/],
  [
    () => g.hashMap('A', g.record('R', { a: opaque({ identify: null }) }), 'int'),
    /R is not hashable. Give Opaque/,
  ],
  [() => g.vector('A', opaque({ dtor: null })), /Opaque is not destructible/],
  [() => moduleOf(g.vector('A', 'int'), g.vector('A', 'long')), /both need the C name A\./],
  [
    () => moduleOf(g.vector('A', 'int'), g.list('AIt', 'int')),
    /vector A and the list AIt both need the C name AIt/,
  ],
  [
    () => moduleOf(g.hashSet('A', g.record('key', { a: 'int' }))),
    /type name key is also a name inside the code of A/,
  ],
  [() => moduleOf(g.vector('A', 'int'), g.userType({ type: 'APush' })), /both need the C name APush/],
  [() => moduleOf('int'), /entry 0 of the types is "int"/],
  [() => g.defineModule('../m', []), /module name "\.\.\/m"/],
  [() => g.defineModule('m', g.string('A')), /the types must be an array/],
  [() => g.defineModule('m', [], { sources: 1e9 }), /sources must be a whole number from 1 to 256/],
  [() => g.defineModule('m', [], { allocator: { malloc: 'mine' } }), /malloc, realloc and free together/],
  [() => g.generate([]), /takes what defineModule\(\) returns/],
  [() => nested(257), /V256_: types nest at most 256 deep/],
])('refuses %s', (describe, message) => {
  expect(describe).toThrow(g.GeneratorError);
  expect(describe).toThrow(message);
});

test('takes the deepest nesting that it allows', () => {
  expect(g.generate(moduleOf(nested(256)))[0].content).toContain('V255_Push(V255_* self, V254_ element)');
});

test.each(['struct data', 'data*', 'node', 'order'])('takes an element type spelled %s', (type) => {
  expect(g.generate(moduleOf(g.vector('A', g.userType({ type }))))[0].content).toContain(
    `APush(A* self, ${type} element)`,
  );
});
