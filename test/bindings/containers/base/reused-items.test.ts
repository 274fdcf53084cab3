// An iterator may yield one object again and again, and change it in between.
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  html,
  PriorityMap,
  PriorityQueue,
  StringBuilder,
  TreeMap,
  TreeSet,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { reusing } from '../../../support/reusing.js';

expectNoLeaks();

const sorted = (items) => [...items].sort();

// The first is packed into an integer, and the second into a string.
describe.each([
  [['i32', 'i32'], [0, 1, 2].map((n) => [n, 0])],
  [['f64', 'string'], [0, 1, 2].map((n) => [n, `${n}`])],
])('tuples of %j', (type, keys) => {
  const entries = keys.map((key, i) => [key, 10 + i]);
  const values = entries.map(([, value]) => value);

  test.each([HashSet, TreeSet])('$name takes each', (Class) => {
    expect(sorted(own(new Class(type, reusing(keys))))).toEqual(keys);
    expect(sorted(own(new Class(type, [keys[1]])).addAll(reusing(keys)))).toEqual(keys);
  });

  test.each([HashSet, TreeSet])('the algebra of $name takes each from a set-like', (Class) => {
    const other = { size: 2, has: ([first]) => first < 2, keys: () => reusing(keys.slice(0, 2)) };
    const [all, last] = [own(new Class(type, keys)), own(new Class(type, keys.slice(2)))];
    expect(sorted(own(last.union(other)))).toEqual(keys);
    expect(sorted(own(last.symmetricDifference(other)))).toEqual(keys);
    expect(sorted(own(all.intersection(other)))).toEqual(keys.slice(0, 2));
    expect(sorted(own(all.difference(other)))).toEqual(keys.slice(2));
  });

  test.each([HashMap, TreeMap, PriorityMap])('$name sets each', (Class) => {
    expect(sorted(own(new Class(type, 'i32', reusing(entries))))).toEqual(entries);
    expect(sorted(own(new Class(type, 'i32', { keys: reusing(keys), values })))).toEqual(entries);
    expect(sorted(own(new Class(type, 'i32')).setAll(reusing(keys), values))).toEqual(entries);
  });

  test.each([HashMap, TreeMap])('$name counts and finds each', (Class) => {
    const map = own(new Class(type, 'i32')).countAll(reusing(keys)).incrementAll(reusing(keys), values);
    expect(sorted(map)).toEqual(keys.map((key, i) => [key, 11 + i]));
    expect([...map.getAll(reusing([...keys, ['no key']]), -1)]).toEqual([11, 12, 13, -1]);
  });

  test('the priority classes take each as a priority', () => {
    expect(own(new PriorityQueue(type, reusing(keys))).toArray()).toEqual(keys);
    const queue = own(new PriorityQueue(type, 'i32', reusing(entries)));
    expect(queue.toArray()).toEqual(entries);
    queue.clear();
    queue.pushAll(reusing(keys), values);
    expect(queue.toArray()).toEqual(entries);
    const map = own(new PriorityMap('i32', type)).setAll(values, reusing(keys));
    expect([...map.values()]).toEqual(keys);
  });
});

test.each([HashSet, TreeSet])("union lets a subclass of $name read its addAll's argument twice", (Class) => {
  class Checked extends Class {
    addAll(keys) {
      for (const key of keys) expect(key).toBeDefined();
      return super.addAll(keys);
    }
  }
  for (const [type, keys] of [
    ['i32', [1, 2, 3]],
    [['i32', 'i32'], [1, 2, 3].map((n) => [n, 0])],
  ]) {
    const other = { size: 2, has: () => false, keys: () => reusing(keys.slice(1)) };
    expect(sorted(own(own(new Checked(type, [keys[0]])).union(other)))).toEqual(keys);
  }
});

describe('a template writes each item of an iterator as it was yielded, every time', () => {
  const rows = [
    [1, 2],
    [3, 4],
  ];
  const expectTwice = (items, markup) => {
    const fragment = html`<p>${items}</p>`;
    expect([`${fragment}`, `${fragment}`]).toEqual([`<p>${markup}</p>`, `<p>${markup}</p>`]);
  };

  test('an array', () => expectTwice(reusing(rows), '1234'));

  test('an array in a fragment', () => {
    function* fragments() {
      for (const row of reusing(rows)) yield html`<i>${html`<b>${row}</b>`}</i>`;
    }
    expectTwice(fragments(), '<i><b>12</b></i><i><b>34</b></i>');
  });

  test('a builder', () => {
    function* texts(builder) {
      for (const text of ['<', '', 'b']) {
        builder.clear();
        yield builder.append(text);
        yield html`<i title="${builder}" ?hidden=${builder}></i>`;
      }
    }
    expectTwice(
      texts(own(new StringBuilder())),
      '&lt;<i title="&lt;" hidden></i><i title="" hidden></i>b<i title="b" hidden></i>',
    );
  });

  test('but not a list that holds itself', () => {
    const list = [];
    list.push(list, list);
    expect(() => `${html`${[list].values()}`}`).toThrow(/Does a list hold itself/);
  });
});
