import { describe, expect, test } from 'vitest';
import { own } from '../../support/leaks.js';
import { reusing } from '../../support/reusing.js';

const points = [0, 1, 2].map((n) => ({ x: n, y: -1 - n }));
const lists = [[1], [2, 3], [4]];
const tags = lists.map((ids, i) => ({ name: `${i}`, at: points[i], ids }));

export function describeReuse(shapes) {
  /** One container, which holds each of `lists` in turn. */
  function* refilled(wrap = (ints) => ints) {
    const ints = own(new shapes.Ints());
    for (const [i, list] of lists.entries()) {
      ints.splice(0, Infinity, ...list);
      yield wrap(ints, i);
    }
  }

  describe('an iterator that reuses', () => {
    test.each(['vector', 'list', 'queue', 'linkedList', 'priorityQueue', 'hashSet', 'treeSet'])(
      'a record fills a %s',
      (kind) => {
        for (const [name, items] of [
          ['Point', points],
          ['Tagged', tags],
        ]) {
          const Class = shapes[`${name}_${kind}`];
          expect(own(new Class(reusing(items))).equals(own(new Class(items)))).toBe(true);
        }
      },
    );

    test.each(['hashMap', 'treeMap', 'tasks'])('an entry of records fills %s', (kind) => {
      const Class = shapes[`Tagged_${kind}`];
      const expected = own(new Class(tags.map((tag) => [tag, tag])));
      const entryWith = (ids, i) => [
        { ...tags[i], ids },
        { ...tags[i], ids },
      ];
      for (const entries of [reusing(tags.map((tag) => [tag, tag])), refilled(entryWith)])
        expect(own(new Class(entries)).equals(expected)).toBe(true);
    });

    test('an array or a container gives each of its contents', () => {
      for (const source of [() => reusing(lists), refilled]) {
        expect(own(new shapes.Rows(source())).toArray()).toEqual(lists);
        const lengths = own(new shapes.Lengths()).setAll(source(), [5, 6, 7]);
        expect([...lengths.getAll(source(), 0)]).toEqual([5, 6, 7]);
      }
    });

    test('what an inner container is made from gives each of its contents', () => {
      const bundle = Object.fromEntries(
        'vector list queue linkedList priorityQueue hashSet treeSet hashMap treeMap tasks'
          .split(' ')
          .map((kind) => [kind, []]),
      );
      const treeMap = refilled((ids, i) => [tags[i], { ...tags[i], ids }]);
      const columns = tags.map(({ name, at, ids }) => ({
        name: { bytes: Uint8Array.of(name.charCodeAt(0)), starts: [0], ends: [1] },
        at: { x: Float64Array.of(at.x), y: Int16Array.of(at.y) },
        ids: [ids],
      }));
      const bundles = own(
        new shapes.Bundles(reusing(columns.map((vector) => ({ ...bundle, vector, count: 0 })))),
      );
      bundles.push({ ...bundle, treeMap, count: 0 });
      expect(bundles.slice(0, 3).map(({ vector }) => vector)).toEqual(tags.map((tag) => [tag]));
      expect(bundles.at(3).treeMap).toEqual(tags.map((tag) => [tag, tag]));
    });
  });
}
