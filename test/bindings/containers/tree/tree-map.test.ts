import { expect, test } from 'vitest';
import { TreeMap } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { describeMap } from '../keyed/map-suite.js';

expectNoLeaks();
describeMap(TreeMap);

test("the constructor calls a subclass's set, and toJSON its entries", () => {
  class Doubling extends TreeMap {
    set(key, value) {
      return super.set(key, 2 * value);
    }
    entries() {
      return this.range({ reverse: true });
    }
  }
  const entries = [
    [0, 5],
    [1, 5],
  ];
  expect(JSON.stringify(own(new Doubling('i32', 'i32', entries)))).toBe('[[1,10],[0,10]]');
});
