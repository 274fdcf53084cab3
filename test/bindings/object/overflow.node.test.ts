// Calls members with every amount of stack that is left, from none to enough.
import { describe, expect, test } from 'vitest';
import {
  configure,
  HashMap,
  HashSet,
  LinkedList,
  memoryUsage,
  PriorityMap,
  PriorityQueue,
  Queue,
  StringBuilder,
  sprintf,
  TreeMap,
  Vector,
} from 'wasm-collections';
import { own } from '../../support/leaks.js';
import { contentsOf, SUBJECTS, upTo } from './subjects.js';

const entries = upTo(500).map((n) => [n, `value ${n}`]);

/** Calls `action` from the `finally` blocks of a recursion that overflows, until it has often returned. */
function atEveryDepth(action, successesWanted = 40) {
  let [successes, overflows] = [0, 0];
  const errors = [];
  const attempt = () => {
    action();
    successes++;
  };
  // Arguments shift the stack in steps of a word, where a frame would take a dozen.
  const paddings = upTo(12).map((count) => upTo(12 - count));
  const descend = () => {
    try {
      descend();
    } finally {
      for (let i = 0; i < paddings.length && successes < successesWanted; i++) {
        try {
          Reflect.apply(attempt, undefined, paddings[i]);
        } catch (error) {
          errors[overflows++] = error;
        }
      }
    }
  };
  expect(descend).toThrow(RangeError);
  expect(new Set(errors.map(String))).toEqual(new Set(['RangeError: Maximum call stack size exceeded']));
  expect(successes).toBe(successesWanted);
}

/** As `atEveryDepth`, once the engine has compiled `action`: that takes so much stack that all else would fit. */
function warmAtEveryDepth(action, successesWanted) {
  action();
  atEveryDepth(action, successesWanted);
}

describe.each(SUBJECTS)('$title', ({ Class, args, make, add }) => {
  const remove = (object) => {
    if (object.truncate) return object.truncate(object.length - 1);
    return object.pop ? object.pop() : object.delete(object.keys().next().value);
  };
  let next = 1000;
  const ACTIONS = {
    adding: (object) => add(object, next++),
    removing: (object) => remove(add(object, next++)),
    'making and disposing': () => add(new Class(...args), 1, 2, 3, 4, 5).dispose(),
    cloning: (object) => object.clone().dispose(),
    'clearing and filling': (object) => {
      object.clear();
      add(object, 1, 2, 3);
    },
  };

  test.each(Object.entries(ACTIONS))('harms no other object if the stack overflows while %s', (_, act) => {
    const [before, object, after] = [make(...upTo(50)), make(...upTo(200)), make(...upTo(50))];
    const expected = contentsOf(before);
    warmAtEveryDepth(() => act(object));
    const later = make(...upTo(50));
    expect(() => contentsOf(object)).not.toThrow();
    object.dispose();
    const last = upTo(5).map(() => make(...upTo(50)));
    for (const other of [before, after, later, ...last]) expect(contentsOf(other)).toEqual(expected);
    expect(memoryUsage().used).toBeLessThan(2 ** 30);
  });
});

test.each([
  [Vector, 'push'],
  [HashSet, 'add'],
])(
  'other containers keep their contents if the stack overflows while the memory grows: %o',
  (Class, adder) => {
    const [other, growing] = [own(new Class('i32', [1])), own(new Class('i32'))];
    const { reserved } = memoryUsage();
    growing.reserve(1000);
    atEveryDepth(() => growing.reserve(2 ** 22), 1);
    expect(memoryUsage().reserved).toBeGreaterThan(reserved);
    growing[adder](2);
    expect([...other, ...growing]).toEqual([1, 2]);
  },
);

test('the count of used memory stays right if the stack overflows while the limit is checked', () => {
  const [vector, twin] = [own(new Vector('i32', upTo(1000))), own(new Vector('i32', upTo(1000)))];
  const growthOf = (action) => {
    const { used } = memoryUsage();
    action();
    return memoryUsage().used - used;
  };
  configure({ memoryLimit: memoryUsage().used + 1e6 });
  const growth = growthOf(() => atEveryDepth(() => vector.reserve(10_000), 1));
  expect([growth, vector.equals(twin)]).toEqual([growthOf(() => twin.reserve(10_000)), true]);
  configure({ memoryLimit: Infinity });
});

test.each(['f64', 'i32'])('a PriorityQueue of %s loses no item', (type) => {
  const queue = own(new PriorityQueue(type, upTo(2000).reverse()));
  const popped = [];
  for (let round = 0; round < 3; round++) {
    warmAtEveryDepth(() => {
      popped[popped.length] = queue.pop();
    });
  }
  while (queue.size > 0) popped.push(queue.pop());
  expect(popped).toEqual(upTo(2000));
});

test.each(['f64', 'string'])('a PriorityMap with %s keys stays in order and loses none', (type) => {
  const keyOf = type === 'string' ? String : Number;
  const map = own(new PriorityMap(type, 'f64'));
  let count = 0;
  for (let round = 0; round < 3; round++) {
    warmAtEveryDepth(() => {
      map.set(keyOf(count), 0).set(keyOf(count), count);
      count++;
    });
  }
  const popped = [];
  warmAtEveryDepth(() => {
    popped[popped.length] = map.pop();
  });
  while (map.size > 0) popped.push(map.pop());
  expect(popped.filter((entry) => entry && entry[0] !== keyOf(count))).toEqual(
    upTo(count).map((n) => [keyOf(n), n]),
  );
});

test.each([
  ['PriorityQueue pop', () => new PriorityQueue('i32', 'any', entries), (queue) => queue.pop()],
  ['HashMap delete', () => new HashMap('i32', 'any', entries), (map) => map.delete(map.size - 1)],
  [
    'TreeMap deleteRange',
    () => new TreeMap('i32', 'any', entries),
    (map) => map.deleteRange({ gte: map.size - 2 }),
  ],
  ['Vector splice', () => new Vector('any', entries), (vector) => vector.splice(0, 2)],
  ['Vector resize', () => new Vector('any', entries), (vector) => vector.resize(vector.length - 2)],
  ['Queue remove', () => new Queue('any', entries), (queue) => queue.remove(queue.at(0))],
  ['LinkedList shift', () => new LinkedList('any', entries), (list) => list.shift()],
])("the 'any' values that %s leaves are right", (_, create, remove) => {
  const container = own(create());
  warmAtEveryDepth(() => remove(container));
  const left = container.toArray();
  expect(left.length).toBeGreaterThan(300);
  expect(left).toEqual(left.map(([key]) => entries[key]));
});

test.each([HashMap, TreeMap])('%o keeps its other entries through splits and rehashes', (Class) => {
  const map = own(new Class('i32', 'string'));
  let size = 0;
  for (let round = 0; round < 30; round++) {
    warmAtEveryDepth(() => {
      map.set(size, `${size}`);
      size++;
    }, 1);
    // Each round then begins at another fill.
    for (const end = size + round; size < end; size++) map.set(size, `${size}`);
  }
  expect(new Map(map)).toEqual(new Map(upTo(size).map((n) => [n, `${n}`])));
});

test('what was staged for a bulk call does not get into the next', () => {
  const texts = upTo(1500).map((n) => `text ${n}`);
  const set = own(new HashSet('string', texts));
  warmAtEveryDepth(() => set.addAll(texts), 3);
  const other = own(new HashSet('string', texts));
  expect(new Set(other.add('more'))).toEqual(new Set([...texts, 'more']));
  expect(set.size).toBe(texts.length);
});

test.each(['get', 'floor'])('the C stack does not run out, however often %s is cut short', (name) => {
  const map = own(new TreeMap('i32', 'any', entries));
  const expected = map[name](5);
  // Without `wc_reclaim_stack`, about 150 rounds use it up.
  for (let round = 0; round < 300; round++) warmAtEveryDepth(() => map[name](5), 1);
  expect(map[name](5)).toEqual(expected);
});

describe('text that an overflow cut short never shows in a later call', () => {
  // Vitest reads an import through a getter, which turns an overflow into undefined.
  const [Builder, format] = [StringBuilder, sprintf];
  const rows = upTo(700).map((id) => ({ id, name: 'секрет' }));
  const inNewBuilder = (append) => () => append(new Builder()).dispose();
  const ACTIONS = {
    sprintf: () => format('secret %d я%9s', 7, 'x'),
    appendFormat: inNewBuilder((builder) => builder.appendFormat('secret %2000d', 7)),
    appendHtml: inNewBuilder((builder) => builder.appendHtml`<b>${'секрет'}</b>`),
    appendJson: inNewBuilder((builder) => builder.appendJson({ secret: rows[0] })),
    appendCsv: inNewBuilder((builder) => builder.appendCsv(rows)),
  };

  test.each(Object.keys(ACTIONS))('%s', (name) => {
    // The later call is tried at every depth too, so that it also comes straight after each overflow.
    const results = new Set();
    const later = () => {
      results.add(format('%d', 1));
      results.add(new Builder().appendJson([{ a: 'я' }]).toString());
    };
    warmAtEveryDepth(() => {
      later();
      ACTIONS[name]();
    });
    later();
    expect([...results]).toEqual(['1', '[{"a":"я"}]']);
  });

  test('also where the recursion itself formats', () => {
    const recurse = (n) => format('secret %d', n).length + recurse(n + 1);
    for (let padding = 0; padding < 30; padding++) {
      expect(() => Reflect.apply(recurse, undefined, upTo(padding + 1))).toThrow(RangeError);
      expect(format('%d', 1)).toBe('1');
    }
  });
});
