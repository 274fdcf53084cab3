import { describe, expect, test } from 'vitest';
import { DisposedError, LinkedList } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { listOf, upTo } from './lists.js';

expectNoLeaks();

describe.each(['i32', 'any'])('callbacks on %s', (type) => {
  const USES = Object.entries({
    sort: (list, callback) => list.sort(callback),
    merge: (list, callback, other) => list.merge(other, callback),
    'merge into another': (list, callback, other) => other.merge(list, callback),
    unique: (list, callback) => list.unique(callback),
    removeIf: (list, callback) => list.removeIf(callback),
  });
  const pair = () => [own(new LinkedList(type, [1, 3])), own(new LinkedList(type, [2]))];

  test.each(USES)('%s changes nothing when its callback throws', (_, use) => {
    const [list, other] = pair();
    const error = new Error('mine');
    const fail = () => {
      throw error;
    };
    expect(() => use(list, fail, other)).toThrow(error);
    expect([[...list], [...other]]).toEqual([[1, 3], [2]]);
  });

  test.each(USES)('%s notices a callback that changes or disposes of the list', (_, use) => {
    const changes = [
      [(list) => list.push(4), [1, 3, 4]],
      [(list) => list.push(list.shift()), [3, 1]],
      [(list) => list.reverse(), [3, 1]],
      [(list) => list.clear() ?? list.assign([5, 6]), [5, 6]],
      [(list) => list.swap(own(new LinkedList(type, [7, 8]))), [7, 8]],
      [(list) => Object.assign(list.begin(), { value: 9 }), [9, 3]],
    ];
    for (const [change, expected] of changes) {
      const [list, other] = pair();
      let calls = 0;
      expect(() => use(list, () => (calls++ === 0 && change(list)) || -1, other)).toThrow(
        /changed by a callback/,
      );
      expect([[...list], [...other]]).toEqual([expected, [2]]);
    }
    const [list, other] = pair();
    expect(() => use(list, () => list.dispose(), other)).toThrow(DisposedError);
    expect([...other]).toEqual([2]);
  });

  test('unique compares with the last element that it kept', () => {
    const list = own(new LinkedList(type, [1, 2, 3, 4, 5]));
    expect([list.unique((kept, value) => value - kept < 2), ...list]).toEqual([2, 1, 3, 5]);
  });

  test('an inconsistent comparison loses no element', () => {
    const list = own(new LinkedList(type, upTo(300)));
    let calls = 0;
    list.sort(() => ((calls++ * 7) % 5) - 2);
    expect([...list].sort((left, right) => left - right)).toEqual(upTo(300));
  });
});

test('100,000 sorts whose comparator throws', () => {
  const list = listOf(2, 1);
  const error = new Error('mine');
  let caught = 0;
  for (let i = 0; i < 100_000; i++) {
    try {
      list.sort(() => {
        throw error;
      });
    } catch (thrown) {
      caught += thrown === error;
    }
  }
  expect([caught, ...list.sort()]).toEqual([100_000, 1, 2]);
});
