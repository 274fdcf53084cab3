import { expect, test } from 'vitest';
import { memoryUsage, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

test('10,000 vectors of 1 MiB, each disposed of without yielding, keep the memory flat', () => {
  const churn = (times) => {
    for (let i = 0; i < times; i++) new Vector('i32', [i]).reserve(2 ** 18).dispose();
    return memoryUsage().reserved;
  };
  expect(churn(1)).toBe(churn(10_000));
});

test('10,000 containers live side by side', () => {
  const vectors = Array.from({ length: 10_000 }, (_, i) =>
    own(new Vector(i % 2 ? 'string' : 'any', [`${i}`])),
  );
  for (const vector of vectors) vector.push(`${vector.at(0)}!`);
  expect(vectors.findIndex((vector, i) => vector.toArray().join() !== `${i},${i}!`)).toBe(-1);
});

test("'any' values stay right when the table behind them empties and fills again", () => {
  const vector = own(new Vector('any'));
  for (const length of [10_000, 3, 10_000]) {
    const values = Array.from({ length }, (_, i) => ({ i }));
    vector.pushAll(values);
    expect(values.findIndex((value, i) => vector.at(i) !== value)).toBe(-1);
    vector.splice(0, length, 'last');
    expect(vector.set(0, 'other').pop()).toBe('other');
  }
});
