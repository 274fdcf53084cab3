// A new sequence may take the memory of a small one that was disposed of. No program can tell.
import { describe, expect, test } from 'vitest';
import {
  configure,
  DisposedError,
  List,
  memoryUsage,
  OutOfMemoryError,
  Queue,
  releaseMemory,
  Vector,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

describe.each([Vector, List, Queue])('$name', (Class) => {
  describe.each(['i32', 'f64', 'any'])('of %s', (type) => {
    const disposeOfSmall = (count = 1) => {
      const made = Array.from({ length: count }, () => new Class(type, [7, 8, 9]));
      for (const sequence of made) {
        sequence.shift?.();
        sequence.dispose();
      }
      return made;
    };

    test('starts empty and apart from all others', () => {
      const old = disposeOfSmall(20);
      const fresh = old.map(() => own(new Class(type)));
      for (const sequence of old) sequence.dispose();
      expect(() => old[0].push(1)).toThrow(DisposedError);
      for (let round = 0; round < 9; round++) fresh.forEach((sequence, i) => void sequence.push(i));
      expect(fresh.map((sequence) => [...sequence])).toEqual(fresh.map((_, i) => new Array(9).fill(i)));
    });

    test('is cloned without a leak', () => {
      const source = own(new Class(type, [1, 2]));
      disposeOfSmall();
      expect(own(source.clone()).equals(source)).toBe(true);
    });

    test('leaves nothing that counts as used, or that keeps the module', () => {
      disposeOfSmall();
      expect(memoryUsage().used).toBe(0);
      disposeOfSmall();
      releaseMemory();
      expect(memoryUsage().reserved).toBe(0);
    });

    test('neither escapes the memory limit nor uses it up', () => {
      disposeOfSmall();
      configure({ memoryLimit: 0 });
      expect(() => new Class(type)).toThrow(OutOfMemoryError);
      configure({ memoryLimit: 1000 });
      disposeOfSmall(8);
      expect(own(new Vector('u32')).resize(240).length).toBe(240);
    });
  });
});
