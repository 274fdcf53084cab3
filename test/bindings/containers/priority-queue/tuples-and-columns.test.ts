import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PriorityQueue, splitUtf8 } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { columnsOf, keysOf, orderedTypes, sortedAs } from '../../elements/tuples/model.js';

expectNoLeaks();

const typeAndPriorities = orderedTypes.chain((type) =>
  fc.tuple(fc.constant(type), fc.array(keysOf(type), { maxLength: 90, size: 'max' })),
);

const drained = (queue) => Array.from({ length: queue.size }, () => queue.pop());

test('tuples and descending priorities leave in their order, however they came', () => {
  fc.assert(
    fc.property(typeAndPriorities, ([type, priorities]) => {
      const pushed = own(new PriorityQueue(type));
      for (const priority of priorities) pushed.push(priority);
      const others = [
        new PriorityQueue(type, priorities),
        new PriorityQueue(type, columnsOf(type, priorities)),
        new PriorityQueue(type, pushed.toColumns()),
        PriorityQueue.fromBytes(type, pushed.toBytes()),
      ].map(own);
      const expected = sortedAs(type, priorities);
      expect(pushed.toArray()).toEqual(expected);
      for (const other of others) expect([other.equals(pushed), drained(other)]).toEqual([true, expected]);
      expect(drained(pushed)).toEqual(expected);
    }),
    { numRuns: 60 },
  );
});

test.each(['u32', 'any'])('each keeps its %s payload', (payloadType) => {
  fc.assert(
    fc.property(typeAndPriorities, ([type, priorities]) => {
      const [pushed, filled] = [1, 2].map(() => own(new PriorityQueue(type, payloadType)));
      for (let i = priorities.length; i-- > 0; ) pushed.push(priorities[i], i);
      filled.pushAll(columnsOf(type, priorities), priorities.keys());
      expect(filled.equals(pushed)).toBe(true);
      expect(own(new PriorityQueue(type, payloadType, pushed.toColumns())).equals(pushed)).toBe(true);
      if (payloadType !== 'any')
        expect(own(PriorityQueue.fromBytes(type, payloadType, pushed.toBytes())).equals(pushed)).toBe(true);
      const entries = drained(pushed);
      expect(entries.map(([priority]) => priority)).toEqual(sortedAs(type, priorities));
      for (const [priority, i] of entries) expect([priority]).toEqual(sortedAs(type, [priorities[i]]));
    }),
    { numRuns: 40 },
  );
});

test("with 'any' payloads, tuples that differ in one field make queues unequal", () => {
  const make = (priority) => own(new PriorityQueue(['string', 'string'], 'any', [[priority, null]]));
  const others = [make(['a,', 'b']), make(['a', ',b']), make(['a,', 'c'])];
  expect(others.map((other) => make(['a,', 'b']).equals(other))).toEqual([true, false, false]);
});

test('a counter keeps ties in the order of their arrival', () => {
  const jobs = own(new PriorityQueue(['f64', 'u32'], 'any'));
  for (let counter = 0; counter < 100; counter++) jobs.push([counter % 2, counter], counter);
  const expected = Array.from({ length: 100 }, (_, n) => (n < 50 ? 2 * n : 2 * n - 99));
  expect(drained(jobs).map(([, job]) => job)).toEqual(expected);
});

test('priorities and payloads may be UTF-8', () => {
  const words = (text) => splitUtf8(new TextEncoder().encode(text), ' ');
  const queue = own(new PriorityQueue('string desc', 'string'));
  queue.pushAll(words('b é a'), words('second first third'));
  expect(queue.toColumns()).toEqual({ keys: ['é', 'b', 'a'], values: ['first', 'second', 'third'] });
  expect(own(new PriorityQueue('string', words('b é a'))).toArray()).toEqual(['a', 'b', 'é']);
});

test('a comparator is refused, with a pointer to the types that replace it', () => {
  const compare = (left, right) => right - left;
  const calls = [[compare], ['f64', compare], ['f64', [1], compare], ['f64', 'any', [], compare]];
  for (const args of calls) expect(() => new PriorityQueue(...args)).toThrow(/no comparator.*'f64 desc'/);
});

test('bytes with payloads load only with their payload type', () => {
  const bytes = own(new PriorityQueue('f64', 'i32', [[1, 2]])).toBytes();
  expect(() => PriorityQueue.fromBytes('f64', bytes)).toThrow(/heap<f64,i32>/);
  expect(() => PriorityQueue.fromBytes('f64', 'i32')).toThrow(/saved bytes/);
});
