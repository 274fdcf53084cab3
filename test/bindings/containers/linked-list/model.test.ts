import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LinkedList } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { compareKeys, ELEMENT_TYPES, KEY_TYPES, VALUES } from '../../../support/values.js';

expectNoLeaks();

const same = (left, right) => left === right || Object.is(left, right);
const byLength = (left, right) => String(left).length - String(right).length;
const lastIfUndefined = (compare) => (left, right) =>
  left === undefined || right === undefined
    ? (left === undefined) - (right === undefined)
    : compare(left, right);

/** A list beside an array of `{ value, cursor }`. Only some items get a cursor, so both paths run. */
class Subject {
  items = [];

  constructor(type, known) {
    this.list = new LinkedList(type);
    this.known = known;
  }

  cursor(index) {
    if (index === this.items.length) return this.list.end();
    const item = this.items[index];
    item.cursor ??= index === 0 ? this.list.begin() : this.cursor(index + 1).prev();
    this.known.add(item);
    return item.cursor;
  }

  position(seed) {
    return seed % (this.items.length + 1);
  }

  range(a, b) {
    return [this.position(a), this.position(b)].sort((left, right) => left - right);
  }

  removeWhere(matches) {
    const before = this.items.length;
    this.items = this.items.filter(({ value }, index) => !matches(value, index));
    return before - this.items.length;
  }

  sort(compare, given) {
    this.list.sort(given);
    this.items.sort((left, right) => compare(left.value, right.value));
  }
}

const itemsOf = (values) => values.map((value) => ({ value }));

const COMMANDS = {
  push: (s, { value }) => expect(s.list.push(value)).toBe(s.items.push({ value })),
  unshift: (s, { value }) => expect(s.list.unshift(value)).toBe(s.items.unshift({ value })),
  pop: (s) => expect(s.list.pop()).toBe(s.items.pop()?.value),
  shift: (s) => expect(s.list.shift()).toBe(s.items.shift()?.value),
  insert(s, { a, value }) {
    const at = s.position(a);
    s.items.splice(at, 0, { value, cursor: s.list.insert(s.cursor(at), value) });
    expect(
      s
        .cursor(at)
        .next()
        .equals(s.cursor(at + 1)),
    ).toBe(true);
  },
  write(s, { a, value }) {
    if (s.items.length === 0) return;
    s.cursor(a % s.items.length).value = value;
    s.items[a % s.items.length].value = value;
  },
  erase(s, { a }) {
    if (s.items.length === 0) return;
    const at = a % s.items.length;
    const after = s.list.erase(s.cursor(at));
    s.items.splice(at, 1);
    expect(after.equals(s.cursor(at))).toBe(true);
  },
  eraseRange(s, { a, b }) {
    const [first, last] = s.range(a, b);
    expect(s.list.erase(s.cursor(first), s.cursor(last)).equals(s.cursor(last))).toBe(true);
    s.items.splice(first, last - first);
  },
  spliceAll(s, { a, other }) {
    if (other === s) return;
    const at = s.position(a);
    s.list.splice(s.cursor(at), other.list);
    s.items.splice(at, 0, ...other.items.splice(0));
  },
  splice(s, { a, b, c, other }) {
    const at = s.position(a);
    const [first, last] = other.range(b, c);
    const lastCursor = last === first + 1 && c % 2 ? undefined : other.cursor(last);
    const splice = () => s.list.splice(s.cursor(at), other.list, other.cursor(first), lastCursor);
    if (other === s && at > first && at < last) return expect(splice).toThrow(RangeError);
    splice();
    const moved = other.items.splice(first, last - first);
    s.items.splice(other === s && at >= last ? at - moved.length : at, 0, ...moved);
  },
  swap(s, { other }) {
    s.list.swap(other.list);
    [s.items, other.items] = [other.items, s.items];
  },
  reverse(s) {
    s.list.reverse();
    s.items.reverse();
  },
  merge(s, { a, other, type }) {
    const given = type === 'any' || a % 2 ? lastIfUndefined(byLength) : undefined;
    const compare = given ?? compareKeys;
    for (const each of [s, other]) each.sort(compare, given);
    s.list.merge(other.list, given);
    if (other === s) return;
    s.items = [...s.items, ...other.items.splice(0)].sort((left, right) => compare(left.value, right.value));
  },
  unique(s) {
    const { items } = s;
    expect(s.list.unique()).toBe(s.removeWhere((value, i) => i > 0 && same(value, items[i - 1].value)));
  },
  remove(s, { a, value }) {
    const what = a < s.items.length ? s.items[a].value : value;
    expect(s.list.remove(what)).toBe(s.removeWhere((element) => same(element, what)));
  },
  removeIf(s, { a }) {
    const matches = (value, index) => (String(value).length + index + a) % 4 === 0;
    expect(s.list.removeIf(matches)).toBe(s.removeWhere(matches));
  },
  assign(s, { values }) {
    s.list.assign(values);
    s.items = itemsOf(values);
  },
  assignCopies(s, { a, value }) {
    s.list.assign(a, value);
    s.items = itemsOf(Array(a).fill(value));
  },
  resize(s, { a, b, value, type }) {
    const filler = b % 2 ? value : { i64: 0n, string: '', any: undefined, i32: 0, u32: 0, f64: 0 }[type];
    s.list.resize(a, b % 2 ? value : undefined);
    s.items = [...s.items, ...itemsOf(Array(a).fill(filler))].slice(0, a);
  },
  clear(s) {
    s.list.clear();
    s.items = [];
  },
};

describe.each(ELEMENT_TYPES)('LinkedList<%s>', (type) => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(COMMANDS), 'push', 'unshift', 'assign', 'splice'),
    sides: fc.tuple(fc.nat(1), fc.nat(1)),
    a: fc.nat(12),
    b: fc.nat(12),
    c: fc.nat(12),
    value: VALUES[type],
    values: fc.array(VALUES[type], { minLength: 3 }),
  });

  test('two lists and their cursors behave as two arrays of items', () => {
    const property = fc.property(fc.array(step, { minLength: 20, maxLength: 50 }), (steps) => {
      const known = new Set();
      const subjects = [new Subject(type, known), new Subject(type, known)];
      for (const { name, sides, ...args } of steps) {
        COMMANDS[name](subjects[sides[0]], { ...args, other: subjects[sides[1]], type });
        for (const { list, items } of subjects) {
          const values = items.map(({ value }) => value);
          const backward = [...list.reversed()].reverse();
          expect([list.length, list.toArray(), backward]).toEqual([values.length, values, values]);
        }
        for (const item of known) {
          const home = subjects.find(({ items }) => items.includes(item));
          if (home) {
            expect(item.cursor.value).toBe(item.value);
            // An empty range is refused by any list but its own.
            home.list.erase(item.cursor, item.cursor);
          } else {
            expect(() => item.cursor.value).toThrow(/no longer in a list/);
            known.delete(item);
          }
        }
      }
      for (const { list } of subjects) list.dispose();
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('clones are equal and independent', () => {
    const property = fc.property(fc.array(VALUES[type]), VALUES[type], (values, value) => {
      const list = new LinkedList(type, values);
      const copy = list.clone();
      expect([copy.equals(list), copy.hashCode()]).toEqual([true, list.hashCode()]);
      copy.push(value);
      list.unshift(value);
      expect(copy.equals(list)).toBe(values.every((element) => same(element, value)));
      list.dispose();
      expect([...copy]).toEqual([...values, value]);
      copy.dispose();
    });
    fc.assert(property);
  });
});

test.each(KEY_TYPES)('a long list of %s sorts as an array does, with and without a cursor', (type) => {
  const values = fc.sample(VALUES[type], 3000);
  const [plain, watched] = [own(new LinkedList(type, values)), own(new LinkedList(type, values))];
  const first = watched.begin();
  const sorted = [...values].sort(compareKeys);
  expect([plain.sort().toArray(), watched.sort().toArray(), first.value]).toEqual([
    sorted,
    sorted,
    values[0],
  ]);
});
