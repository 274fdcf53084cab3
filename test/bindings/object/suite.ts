// What programs do to objects, done to every class. It needs nothing of Node; node-suite.ts has the rest.
import lodash from 'lodash';
import { assert, describe, expect, test } from 'vitest';
import { isReactive, reactive, readonly, ref } from 'vue';
import { DisposedError, memoryUsage } from 'wasm-collections';
import { own } from '../../support/leaks.js';
import {
  contentsOf,
  deepFreeze,
  deepProxy,
  forwardingProxy,
  isArrayIterator,
  reachableFrom,
  upTo,
} from './subjects.js';

/** Names that the classes once used for their internals, or that a store uses now. */
const INTERNAL_NAMES = `address admit asColumn binding claim codec count cursor exports finish form heap hold
  isRegistered keyCodec letGo live name place print read release slot slots snapshot store tracker type`.split(
  /\s+/,
);

const STAND_INS = {
  'a proxy': (object) => new Proxy(object, {}),
  'a proxy of a proxy': (object) => new Proxy(new Proxy(object, {}), {}),
  'a deep proxy': deepProxy,
  'a proxy that only forwards calls': forwardingProxy,
  "Vue's ref": (object) => ref(object).value,
  "a property of Vue's reactive": (object) => reactive({ object }).object,
  "Vue's readonly": readonly,
  'Object.create': (object) => Object.create(object),
  'a shallow copy with its prototype': (object) =>
    Object.assign(Object.create(Object.getPrototypeOf(object)), object),
  "lodash's cloneDeep": (object) => lodash.cloneDeep({ object }).object,
};

const LOCKS = { freeze: Object.freeze, seal: Object.seal, 'a deep freeze': deepFreeze };

const COMPARISONS = {
  toEqual: (left, right) => expect(left).toEqual(right),
  toStrictEqual: (left, right) => expect(left).toStrictEqual(right),
  toMatchObject: (left, right) => expect(left).toMatchObject(right),
  'toMatchObject on a property': (left, right) => expect({ of: left }).toMatchObject({ of: right }),
  toContainEqual: (left, right) => expect([left]).toContainEqual(right),
  "chai's deepEqual": (left, right) => assert.deepEqual(left, right),
};

/** Fails unless every tool finds the two unequal. */
export function expectNeverEqual(left, right) {
  for (const [name, compare] of Object.entries(COMPARISONS))
    expect(() => compare(left, right), name).toThrow();
  expect(lodash.isEqual(left, right)).toBe(false);
}

export function describeAsObjects(subjects) {
  describe.each(subjects)('$title', (subject) => {
    describeStandIns(subject);
    describeLocks(subject);
    describeSubclasses(subject);
    describeTools(subject);
    describeIterators(subject);

    test('refuses every method and accessor on what is not of its class', () => {
      const { Class, make } = subject;
      const strangers = subjects
        .filter((other) => kindOf(other.Class) !== kindOf(Class))
        .map((other) => other.make(1));
      const before = strangers.map(contentsOf);
      for (const [key, member] of membersOf(Class)) {
        for (const receiver of [...strangers, { ...make(1) }, Class.prototype, undefined]) {
          expect(() => member.call(receiver, 0, 0), String(key)).toThrow(TypeError);
        }
      }
      expect(strangers.map(contentsOf)).toEqual(before);
    });
  });
}

function describeStandIns({ make, add }) {
  test.each(Object.entries(STAND_INS))('through %s, acts as itself and is freed once', (_, standInFor) => {
    const object = make(1);
    const standIn = standInFor(object);
    add(standIn, 2);
    const expected = make(1, 2);
    expect([contentsOf(object), contentsOf(standIn)]).toEqual([contentsOf(expected), contentsOf(expected)]);
    expect([standIn.equals(own(object.clone())), object.equals(standIn)]).toEqual([true, true]);
    expect(contentsOf(own(standIn.clone()))).toEqual(contentsOf(expected));

    standIn.dispose();
    const next = make(3);
    object.dispose();
    make(4);
    expect(() => add(object, 5)).toThrow(DisposedError);
    expect(contentsOf(next)).toEqual(contentsOf(make(3)));
  });

  test('outlives a revoked proxy, which it refuses', () => {
    const object = make(1);
    const { proxy, revoke } = Proxy.revocable(object, {});
    add(proxy, 2);
    revoke();
    expect(() => object.dispose.call(proxy)).toThrow(TypeError);
    expect(() => object.equals(proxy)).toThrow(TypeError);
    expect(object.equals(make(1, 2))).toBe(true);
  });

  test('keeps its own contents when Object.assign copies another onto it', () => {
    const [target, source] = [make(1), make(2)];
    add(Object.assign(target, source), 3);
    expect([target.equals(make(1, 3)), make(1, 3).equals(target)]).toEqual([true, true]);
    target.dispose();
    expect(source.equals(make(2))).toBe(true);
  });
}

function describeLocks({ make, add }) {
  test.each(Object.entries(LOCKS))('after %s, works as a frozen Map does', async (_, lock) => {
    const { used } = memoryUsage();
    const object = lock(make(1));
    // New objects are registered for finalization after this task.
    await Promise.resolve();
    add(object, ...upTo(100).slice(2));
    const [copy, expected] = [object.clone(), make(...upTo(100).slice(1))];
    expect([object.equals(expected), new Proxy(object, {}).equals(copy)]).toEqual([true, true]);
    const other = lock(make(2));
    expectNeverEqual(object, other);
    object.clear();
    expect([...object]).toEqual([]);
    for (const each of [object, copy, expected, other]) each.dispose();
    expect(memoryUsage().used).toBe(used);
  });
}

function describeSubclasses({ Class, args, adder, make, add, clonesAsBase }) {
  test('has no internals under an ordinary name', () => {
    const object = make(1);
    expect(INTERNAL_NAMES.filter((name) => name in object)).toEqual([]);
    expect(Reflect.ownKeys(object).filter((key) => /^\w+$/.test(String(key)))).toEqual([]);
    expect(reachableFrom(object).filter((value) => ArrayBuffer.isView(value) || 'address' in value)).toEqual(
      [],
    );
  });

  test('lets a subclass use any name that is not public, for a field or a method', () => {
    class WithFields extends Class {
      constructor() {
        super(...args);
        for (const name of INTERNAL_NAMES) this[name] = 'mine';
      }
    }
    class WithMethods extends Class {}
    for (const name of INTERNAL_NAMES) WithMethods.prototype[name] = () => assert.fail(`${name} was called`);
    for (const object of [own(new WithFields()), own(new WithMethods(...args))]) {
      expect(contentsOf(add(object, 1, 2))).toEqual(contentsOf(make(1, 2)));
      expect(own(object.clone()).equals(make(1, 2))).toBe(true);
    }
  });

  test('lets a subclass with private fields override a method, also in its clones', () => {
    class Counting extends Class {
      #calls = 0;
      [adder](...item) {
        this.#calls++;
        return super[adder](...item);
      }
      get calls() {
        return this.#calls;
      }
    }
    const object = add(own(new Counting(...args)), 1, 2);
    const copy = add(own(object.clone()), 3);
    expect([object.calls, copy.calls]).toEqual([2, clonesAsBase ? undefined : 1]);
    expect([object.equals(make(1, 2)), copy.equals(make(1, 2, 3))]).toEqual([true, true]);
  });

  if (clonesAsBase) return;

  test('clones a subclass as that subclass, with its properties', () => {
    class Labelled extends Class {
      self = () => this;
      constructor(label) {
        super(...args);
        this.label = label;
        add(this, 9);
      }
    }
    const object = Object.freeze(add(own(new Labelled('prices')), 1));
    const copy = own(object.clone());
    expect([copy instanceof Labelled, copy.label, copy.self() === copy]).toEqual([true, 'prices', true]);
    expect(contentsOf(copy)).toEqual(contentsOf(object));
    copy.label = 'other';
    expect(contentsOf(add(copy, 2))).not.toEqual(contentsOf(object));
  });

  test('clones a subclass whose constructor needs its arguments', () => {
    class Strict extends Class {
      constructor(options) {
        super(...args);
        this.limit = options.limit;
      }
    }
    const copy = own(add(own(new Strict({ limit: 5 })), 1).clone());
    expect([copy instanceof Strict, copy.limit, copy.equals(make(1))]).toEqual([true, 5, true]);
  });
}

function describeTools({ make }) {
  test.each(Object.entries(COMPARISONS))('is equal by %s when its contents are', (_, compare) => {
    compare(make(), make());
    compare(Object.freeze(make(1)), make(1));
    compare(make(...upTo(40)), make(...upTo(40)));
  });

  test('is never equal when its contents differ', () => {
    for (const other of [make(), make(1), make(1, 3), make(1, 2, 3)]) {
      expectNeverEqual(make(1, 2), other);
      expectNeverEqual(other, make(1, 2));
    }
    const disposed = make(1, 2);
    disposed.dispose();
    for (const compare of Object.values(COMPARISONS)) {
      expect(() => compare(disposed, make(1, 2))).toThrow();
      expect(() => compare(make(), disposed)).toThrow();
    }
  });

  test('is left alone by Vue, and so is a key of a Map by its identity', () => {
    const object = make(1);
    const state = reactive({ object });
    expect([isReactive(state.object), new Map([[object, 'found']]).get(state.object)]).toEqual([
      false,
      'found',
    ]);
    expect(new Set([object, make(1)]).size).toBe(2);
  });

  test('is refused by structuredClone, with a pointer to toBytes', () => {
    expect(() => structuredClone({ object: make(1) })).toThrow(/toBytes\(\)/);
  });

  test('becomes JSON of its contents alone', () => {
    const object = make(1);
    expect(JSON.stringify({ object })).toBe(JSON.stringify({ object: object.toJSON() }));
    expect(JSON.stringify(object)).not.toMatch(/handle|cloneable/);
  });
}

function describeIterators({ Class, make }) {
  const starters = [Symbol.iterator, 'keys', 'values', 'entries', 'reversed', 'range'];

  test.each(starters.filter((key) => key in Class.prototype))('has a sound iterator in %s', (key) => {
    const object = make(1, 2, 3);
    const expected = [...object[key]()];
    const wrappers = isArrayIterator(object[key]()) ? LOCKS : { ...STAND_INS, ...LOCKS };
    for (const [name, wrap] of Object.entries(wrappers)) {
      const iterator = object[key]();
      const steps = [iterator.next().value, wrap(iterator).next().value, ...iterator];
      expect(JSON.stringify(steps), name).toBe(JSON.stringify(expected));
    }
    if (isArrayIterator(object[key]())) return;
    expect(reachableFrom(object[key]()).filter((value) => 'address' in value)).toEqual([]);
    expect(() => object[key]().next.call({})).toThrow(TypeError);
    for (const compare of Object.values(COMPARISONS))
      expect(() => compare(object[key](), make(1, 2, 4)[key]())).toThrow();
    expect(lodash.isEqual(object[key](), make(1, 2, 4)[key]())).toBe(false);
  });
}

/** The package's class that `Class` is, or that the class of a user's type extends. */
function kindOf(Class) {
  return Object.hasOwn(Class.prototype, 'dispose') ? Class : kindOf(Object.getPrototypeOf(Class));
}

/** Each method and getter that instances have, but those that tools call on anything. */
function membersOf(Class) {
  const members = new Map();
  for (let from = Class.prototype; from !== Object.prototype; from = Object.getPrototypeOf(from)) {
    for (const key of Reflect.ownKeys(from)) {
      const { value, get } = Object.getOwnPropertyDescriptor(from, key);
      const isForTools = /^constructor$|^toString$|toStringTag|inspect|IMMUTABLE|report store/.test(
        String(key),
      );
      if (!isForTools && !members.has(key)) members.set(key, value ?? get);
    }
  }
  return members;
}
