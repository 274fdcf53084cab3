import { expect } from 'vitest';
import { configure, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { compareKeys } from '../../../support/values.js';

/** The `index`th of many distinct values of a type. */
export function nth(type, index) {
  if (type === 'string') return `item ${index}`;
  return type === 'i64' ? BigInt(index) : type === 'any' ? { index } : index;
}

export function firstOf(type, count, start = 0) {
  return Array.from({ length: count }, (_, index) => nth(type, start + index));
}

export function sortedKeys(keys) {
  return [...keys].sort(compareKeys);
}

export function sortedEntries(entries) {
  return [...entries].sort(([left], [right]) => compareKeys(left, right));
}

/**
 * Runs `operation` under a memory limit that rises until it succeeds, and returns how often it failed.
 * After each failure `snapshot` must give what it gave before.
 */
export function failuresUntilItFits(operation, snapshot) {
  const before = snapshot();
  for (let failures = 0, headroom = 0; ; failures++, headroom = Math.ceil(headroom * 1.3) + 24) {
    configure({ memoryLimit: memoryUsage().used + headroom });
    try {
      operation();
      return failures;
    } catch (error) {
      expect(error).toBeInstanceOf(OutOfMemoryError);
    } finally {
      configure({ memoryLimit: Infinity });
    }
    expect(snapshot()).toEqual(before);
  }
}
