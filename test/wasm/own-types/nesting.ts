import { describe, expect, test } from 'vitest';
import { configure, DisposedError, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { own } from '../../support/leaks.js';
import { bundleOf, RECORDS, tag } from './shapes.js';

const { compare } = RECORDS.Tagged;

/** The bundle with the kinds whose order is unspecified sorted. */
function normalised(bundle) {
  const byKey = (left, right) => compare(left[0], right[0]);
  for (const kind of ['priorityQueue', 'hashSet']) bundle[kind] = bundle[kind].toSorted(compare);
  for (const kind of ['hashMap', 'tasks']) bundle[kind] = bundle[kind].toSorted(byKey);
  return bundle;
}

export function describeNesting(shapes) {
  const items = [1, 2, 3].map(tag);

  describe('a nested container', () => {
    test('of each kind comes out as it went in', () => {
      const bundles = own(new shapes.Bundles([bundleOf(items), bundleOf([])]));
      bundles.push(bundles.at(0));
      expect(bundles.toArray().map(normalised)).toEqual([items, [], items].map(bundleOf));
    });

    test('goes in from any iterable, and is independent both ways', () => {
      const source = own(new shapes.Ints([1, 2]));
      const rows = own(new shapes.Rows([source, new Set([3]), Int32Array.of(4), [5].values()]));
      source.push(9);
      rows.at(0).push(9);
      expect(rows.toArray()).toEqual([[1, 2], [3], [4], [5]]);
    });

    test('comes out as a Set or Map where those can find its keys', () => {
      const index = own(new shapes.Index([['a', [[7, ['x']]]]]));
      expect(index.get('a')).toEqual(new Map([[7, new Set(['x'])]]));
      expect(JSON.stringify(index)).toBe('[["a",[[7,["x"]]]]]');
      expect(() => index.set('b', [7])).toThrow('An entry of Mentions must be a [key, value] pair, not 7');
      expect(shapes.Mentions).toBeUndefined();
    });

    test('is a key by value', () => {
      const lengths = own(new shapes.Lengths().set([1, 2], 2).set([], 0));
      const keys = [Int32Array.of(1, 2), own(new shapes.Ints()), [2, 1], [0.5], 5];
      expect(keys.map((key) => lengths.get(key))).toEqual([2, 0, undefined, undefined, undefined]);
    });

    test('may come from an iterator that uses the same module, or throws', () => {
      const index = own(new shapes.Index());
      function* words(fails) {
        yield 'first';
        index.set('inner', [[1, ['y']]]);
        if (fails) throw new SyntaxError('mine');
        yield 'second';
      }
      expect(() => index.set('failed', [[1, words(true)]])).toThrow(SyntaxError);
      index.set('outer', [[2, words(false)]]);
      expect([...index.keys()]).toEqual(['inner', 'outer']);
      expect(index.get('outer').get(2)).toEqual(new Set(['first', 'second']));
    });

    test('that a later getter disposes of is refused', () => {
      const map = own(new shapes.Tagged_hashMap());
      const ids = new shapes.Ints([1]);
      const value = {
        ...tag(1),
        get name() {
          ids.dispose();
          return '';
        },
      };
      expect(() => map.set({ ...tag(1), name: 'long'.repeat(9000), ids }, value)).toThrow(DisposedError);
      expect(map.size).toBe(0);
    });
  });

  describe('update', () => {
    test('changes a value in place at any depth, and starts a missing one empty', () => {
      const index = own(new shapes.Index());
      const add = (word) =>
        index.update('a', (mentions) => mentions.update(7, (words) => words.add(word).size));
      expect([add('x'), add('y')]).toEqual([1, 2]);
      expect([...index]).toEqual([['a', new Map([[7, new Set(['x', 'y'])]])]]);
    });

    test("lends each kind among a record's fields", () => {
      const bundles = own(new shapes.Bundles([bundleOf(items.slice(0, 2))]));
      bundles.update(-1, (bundle) => {
        const last = items[2];
        for (const kind of ['vector', 'queue', 'linkedList', 'priorityQueue']) bundle[kind].push(last);
        for (const kind of ['hashSet', 'treeSet']) bundle[kind].add(last);
        for (const kind of ['hashMap', 'treeMap']) bundle[kind].set(last, last);
        bundle.tasks.push(last, last);
        expect(bundle.list.pop()).toEqual(items[0]);
        expect(() => Object.assign(bundle, { count: 3 })).toThrow(TypeError);
      });
      expect(normalised(bundles.at(0))).toEqual({ ...bundleOf(items), list: [items[1]], count: 2 });
    });

    test('refuses an index outside the container', () => {
      const rows = own(new shapes.Rows([[1]]));
      for (const index of [1, -2]) expect(() => rows.update(index, () => {})).toThrow(RangeError);
    });

    test('keeps the callback away from the outer container', () => {
      const index = own(new shapes.Index([['a', []]]));
      const keys = index.keys();
      const uses = [
        () => index.clear(),
        () => index.set('b', []),
        () => index.update('a', () => {}),
        () => index.dispose(),
        () => keys.next(),
      ];
      for (const use of uses) expect(() => index.update('a', use)).toThrow('inside its own update()');
      expect([...keys]).toEqual(['a']);
    });

    test('ends the loan when the callback returns or throws', () => {
      const bundles = own(new shapes.Bundles([bundleOf(items)]));
      let kept = {};
      const keep = ({ vector, hashSet, linkedList }) => {
        kept = { vector, keys: hashSet.keys(), cursor: linkedList.begin() };
        vector.pop();
        throw new SyntaxError('mine');
      };
      expect(() => bundles.update(0, keep)).toThrow(SyntaxError);
      for (const use of [() => kept.vector.pop(), () => kept.keys.next(), () => kept.cursor.value])
        expect(use).toThrow();
      bundles.update(0, ({ vector }) => vector.dispose());
      expect(bundles.at(0).vector).toEqual(items.slice(0, 2));
    });

    test('leaves the outer container collectable', async () => {
      const before = memoryUsage().used;
      new shapes.Rows([[1]]).update(0, () => {
        for (let i = 0; i < 200; i++) new shapes.Ints([i]);
      });
      const usedAfterCollecting = () => {
        globalThis.gc();
        return memoryUsage().used;
      };
      await expect.poll(usedAfterCollecting, { timeout: 20_000 }).toBe(before);
    });
  });

  describe('when memory runs out at any point', () => {
    /** Raises the limit until `change` works. Each failure must leave no trace. */
    function failEverywhere(container, change) {
      const contents = container.toArray();
      let failures = 0;
      for (let headroom = 0; ; headroom += 16) {
        const { used } = memoryUsage();
        configure({ memoryLimit: used + headroom });
        try {
          change();
          break;
        } catch (error) {
          configure({ memoryLimit: Infinity });
          expect(error).toBeInstanceOf(OutOfMemoryError);
          expect(container.toArray()).toEqual(contents);
          failures++;
        }
      }
      configure({ memoryLimit: Infinity });
      expect(failures).toBeGreaterThan(1);
    }

    test('storing every kind at once changes nothing', () => {
      const bundles = own(new shapes.Bundles([bundleOf([tag(0)])]));
      failEverywhere(bundles, () => bundles.push(bundleOf(items)));
      expect(normalised(bundles.at(1))).toEqual(bundleOf(items));
    });

    test('overwriting and bulk calls change nothing', () => {
      const index = own(new shapes.Index([['a', [[1, ['old']]]]]));
      failEverywhere(index, () => index.set('a', [[2, ['x', 'y']]]));
      failEverywhere(index, () => index.setAll(['a', 'b'], [[[3, ['z']]], [[4, ['w']]]]));
      expect(JSON.stringify(index)).toBe('[["a",[[3,["z"]]]],["b",[[4,["w"]]]]]');
    });

    test('update adds no key', () => {
      const index = own(new shapes.Index());
      failEverywhere(index, () => index.update('a new key', () => {}));
      expect(index.size).toBe(1);
    });
  });
}
