import { expect, test } from 'vitest';
import { HashSet, OutOfMemoryError, Queue, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../support/leaks.js';

// Multiplying by an odd number maps distinct 32-bit integers to distinct ones.
const keyAt = (index) => Math.imul(index, 0x9e3779b1);

expectNoLeaks();

test('a HashSet holds 100 million keys', () => {
  const count = 100_000_000;
  const set = own(new HashSet('i32'));
  // One by one past the 2 ** 24 entries at which Set stops, and then in bulk.
  for (let i = 0; i < 20_000_000; i++) set.add(keyAt(i));
  const batch = new Int32Array(1_000_000);
  while (set.size < count) {
    const { size } = set;
    for (let i = 0; i < batch.length; i++) batch[i] = keyAt(size + i);
    expect(set.addAll(batch).size).toBe(size + batch.length);
  }

  let wrong = 0;
  for (let i = 0; i < 2 * count; i += 101) if (set.has(keyAt(i)) !== i < count) wrong++;
  expect(wrong).toBe(0);
  let [seen, difference] = [0, 0];
  for (const key of set) difference = (difference + key - keyAt(seen++)) | 0;
  expect([seen, difference]).toEqual([count, 0]);
});

test('one Vector holds over 2 GiB, beside which strings are exact', () => {
  const length = 2 ** 29 + 1000;
  const numbers = own(new Vector('i32'))
    .reserve(length + 1)
    .resize(length);
  numbers.set(2 ** 29, 7).push(8);
  expect([numbers.at(2 ** 29), numbers.indexOf(7), numbers.view()[length]]).toEqual([7, 2 ** 29, 8]);
  expect(numbers.splice(1, 1)).toEqual([0]);
  expect([numbers.indexOf(7), numbers.pop(), numbers.length]).toEqual([2 ** 29 - 1, 8, length - 1]);

  const texts = ['a\0b', '\ud83d', 'я'.repeat(100_000)];
  expect(own(new Queue('string', texts)).toArray()).toEqual(texts);
});

test('a module gives nearly 4 GiB, then refuses, and works again once some is freed', () => {
  const megabyteOfRoom = () => own(new Vector('i32', [1, 2, 3])).reserve(2 ** 18);
  const vectors = [];
  expect(() => {
    while (vectors.length <= 4096) vectors.push(megabyteOfRoom());
  }).toThrow(OutOfMemoryError);
  expect(vectors.length).toBeGreaterThan(4000);
  expect(vectors.every((vector) => vector.toArray().join() === '1,2,3')).toBe(true);
  for (const vector of vectors.splice(0, 3)) vector.dispose();
  expect(megabyteOfRoom().length).toBe(3);
});

test("a container holds 100 million 'any' values, and any number of undefined beside them", () => {
  const most = 100_000_000;
  const values = own(new Vector('any')).resize(most + 1);
  expect(() => values.fill(1)).toThrow(/at most 100000000 values/);
  values.fill(1, 1);
  expect(() => values.push(1)).toThrow(OutOfMemoryError);
  expect(() => values.pushAll([undefined, 1])).toThrow(OutOfMemoryError);
  expect([values.push(undefined), values.pushAll([undefined, undefined])]).toEqual([most + 2, most + 4]);
  expect([values.at(0), values.at(most)]).toEqual([undefined, 1]);
});
