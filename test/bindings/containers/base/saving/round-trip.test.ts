import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HashMap, HashSet, List, PriorityQueue, Queue, TreeMap, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../../support/leaks.js';
import { readSaved, writeSaved, xxh32 } from '../../../../support/saved-format.js';
import { failuresUntilItFits, firstOf } from '../../keyed/support.js';
import { CLASSES_BY_SHAPE, itemsOf, SUBJECTS, savedOrder } from './subjects.js';

expectNoLeaks();

test("the tests' checksum gives the published values of XXH32", () => {
  const hashOf = (text) => xxh32(new TextEncoder().encode(text));
  expect([hashOf(''), hashOf('Nobody inspects the spammish repetition')]).toEqual([0x02cc5d05, 0xe2293b2f]);
});

test('the example in the specification', () => {
  const bytes = own(new TreeMap('string', 'i32', Object.entries({ a: 1, é: -2 }))).toBytes();
  expect(Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')).toBe(
    '89574342010000004400000000000000020000000f0000006d61703c737472696e672c6933323e00' +
      '010000000200000061c3a9000000000001000000feffffffe10ffa5a',
  );
});

test.each(SUBJECTS)('$title agrees with a reader and a writer that follow the specification', (subject) => {
  const { Class, shape, types, savedType, anyItems } = subject;
  const property = fc.property(anyItems, (given) => {
    const container = own(new Class(...types, given));
    const items = itemsOf(shape, container);
    const saved = readSaved(container.toBytes());
    expect([saved.type, savedOrder(shape, saved.items)]).toEqual([savedType, items]);
    const loaded = own(Class.fromBytes(...types, writeSaved(savedType, items)));
    expect([loaded.constructor, itemsOf(shape, loaded)]).toEqual([Class, items]);
  });
  fc.assert(property, { numRuns: 15 });
});

describe.each(Object.entries(CLASSES_BY_SHAPE))('a large %s', (shape, classes) => {
  const long = ['é'.repeat(20_000), `\ud83d${'я'.repeat(9000)}`];
  const texts = [...firstOf('string', 1500), ...long, ...firstOf('string', 1500, -1500)];
  const zip = (keys, values) => keys.map((key, i) => [key, values[i]]);
  const cases =
    shape === 'map'
      ? [
          [['i32', 'f64'], zip(firstOf('i32', 5000), firstOf('f64', 5000, 0.5))],
          [['string', 'string'], zip(texts, [...texts].reverse())],
        ]
      : [
          [['i64'], firstOf('i64', 5000)],
          [['string'], texts],
        ];

  test.each(cases)('of %s loads as every class of its shape', (types, items) => {
    const expected = savedOrder(shape, items);
    for (const Source of classes) {
      const bytes = own(new Source(...types, items)).toBytes();
      for (const Class of classes)
        expect(itemsOf(shape, own(Class.fromBytes(...types, bytes)))).toEqual(expected);
    }
  });

  test.each(classes)('leaves nothing behind if a $name runs out of memory while loading', (Class) => {
    const [types, items] = cases[1];
    const source = own(new Class(...types, items));
    const bytes = source.toBytes();
    const load = () => expect(own(Class.fromBytes(...types, bytes)).equals(source)).toBe(true);
    expect(failuresUntilItFits(load, () => 0)).toBeGreaterThan(5);
  });
});

test('the direction plays no part', () => {
  const bytes = own(
    new TreeSet(['i32 desc', 'string'], {
      columns: [
        [1, 2],
        ['a', 'b'],
      ],
    }),
  ).toBytes();
  expect(own(TreeSet.fromBytes(['i32', 'string desc'], bytes)).first()).toEqual([1, 'a']);
  expect(own(HashSet.fromBytes(['i32', 'string'], bytes)).has([2, 'b'])).toBe(true);
});

test('a List and a Queue that has wrapped round keep their order of leaving', () => {
  const list = own(List.fromBytes('i32', own(new List('i32', [1, 2, 3])).toBytes()));
  expect([list.pop(), list.pop()]).toEqual([3, 2]);
  const queue = own(new Queue('i32', [2, 3]));
  queue.unshift(1);
  expect(own(Queue.fromBytes('i32', queue.toBytes())).toArray()).toEqual([1, 2, 3]);
});

test.each(['f64', 'string'])('a PriorityQueue of %s that was in use keeps its order of leaving', (type) => {
  const priorityOf = (n) => (type === 'string' ? `${n}` : n);
  const drained = (queue) => Array.from({ length: queue.size }, () => queue.pop());
  const property = fc.property(fc.uniqueArray(fc.nat(), { maxLength: 300, size: 'max' }), (numbers) => {
    const queue = own(new PriorityQueue(type, 'i32'));
    numbers.forEach((n, i) => void (n % 5 === 0 ? queue.pop() : queue.push(priorityOf(n), i)));
    expect(drained(own(PriorityQueue.fromBytes(type, 'i32', queue.toBytes())))).toEqual(drained(queue));
  });
  fc.assert(property, { numRuns: 30 });
});

test('the bytes may be unaligned, an ArrayBuffer, or a view of the memory that loading grows', () => {
  const source = own(new Vector('f64', [-0, NaN, ...firstOf('f64', 600_000)]));
  const bytes = source.toBytes();
  expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, bytes.length]);
  const shifted = new Uint8Array(bytes.length + 3).subarray(3);
  shifted.set(bytes);
  const view = own(new Vector('u32', new Uint32Array(bytes.buffer))).view();
  for (const given of [
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength),
    shifted,
    bytes.buffer,
  ]) {
    const loaded = own(Vector.fromBytes('f64', given));
    expect([loaded.equals(source), loaded.at(0), loaded.at(1)]).toEqual([true, -0, NaN]);
  }
});

test("'any' is refused in both directions", () => {
  const refusal = /Values of type 'any' cannot be saved/;
  expect(() => own(new Vector('any')).toBytes()).toThrow(refusal);
  expect(() => own(new HashMap('i32', 'any', [[1, 1]])).toBytes()).toThrow(TypeError);
  expect(() => HashMap.fromBytes('i32', 'any', own(new HashMap('i32', 'i32')).toBytes())).toThrow(refusal);
});
