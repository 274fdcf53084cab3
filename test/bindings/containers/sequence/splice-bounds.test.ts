import { expect, test } from 'vitest';
import { Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

test('splice treats every start and count around the ends as an Array does', () => {
  for (let start = -5; start <= 5; start++) {
    for (let count = -1; count <= 5; count++) {
      const [vector, array] = [own(new Vector('i32', [1, 2, 3])), [1, 2, 3]];
      expect([vector.splice(start, count), vector.toArray()]).toEqual([array.splice(start, count), array]);
    }
  }
});
