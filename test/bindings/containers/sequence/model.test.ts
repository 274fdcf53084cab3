import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { List, Queue, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { compareKeys, ELEMENT_TYPES, VALUES } from '../../../support/values.js';

expectNoLeaks();

const DEFAULTS = { i32: 0, u32: 0, f64: 0, i64: 0n, string: '', any: undefined };
const index = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -12, max: 12 }) },
  fc.constantFrom(NaN, 1.7, -1.7, -0, Infinity, -Infinity, 2 ** 32),
);
const count = fc.constantFrom(undefined, 0, 1, 2, 3, 2 ** 32, Infinity);
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const call = (name, ...args) => fc.tuple(fc.constant(name), fc.tuple(...args));
const variadic = (name, value, ...first) =>
  fc
    .tuple(fc.tuple(...first), fc.array(value, { maxLength: 4 }))
    .map(([fixed, rest]) => [name, [...fixed, ...rest]]);

/** Ranks coarsely, so that stability shows. */
const byText = (left, right) => String(left).length - String(right).length;

const ascending = (left, right) => compareKeys(left, right) || Object.is(right, -0) - Object.is(left, -0);

function argsorted(values) {
  return Uint32Array.from([...values.keys()].sort((left, right) => ascending(values[left], values[right])));
}

function matches(model, value, most = 1) {
  return model.flatMap((element, i) => ([element].includes(value) ? [i] : [])).slice(0, most);
}

/** What each method does to an array in the order of iteration, where `Array` has no method that does the same. */
const MODELS = {
  pushAll: (model, values) => model.push(...values),
  clear: (model) => void model.splice(0),
  remove: (model, value, most) =>
    matches(model, value, most)
      .reverse()
      .map((i) => model.splice(i, 1)).length,
  replace: (model, value, replacement, most) =>
    matches(model, value, most).map((i) => model.splice(i, 1, replacement)).length,
  reserve: (model) => model,
};

function checkAgainstArray(Class, type, calls, models) {
  const property = fc.property(fc.array(fc.oneof(...calls), { maxLength: 60, size: 'max' }), (steps) => {
    const subject = new Class(type);
    const model = [];
    try {
      for (const [name, args] of steps) {
        const simulate = models[name] ?? MODELS[name];
        const expected = simulate ? simulate(model, ...args) : model[name](...args);
        const result = subject[name](...args);
        if (expected === model) expect(result).toBe(subject);
        else expect(result).toEqual(expected);
        const contents = subject.toArray();
        if (contents.length !== model.length || !contents.every((value, i) => Object.is(value, model[i]))) {
          expect.fail(`after ${name}: ${contents} is not ${model}`);
        }
      }
      expect([...subject]).toEqual(model);
      expect(subject.length).toBe(model.length);
      if (Class === Queue) expect([...subject.reversed()]).toEqual([...model].reverse());
      const copy = subject.clone();
      const rebuilt = new Class(type, Class === List ? [...model].reverse() : model);
      expect([copy.equals(subject), rebuilt.equals(subject)]).toEqual([true, true]);
      expect(rebuilt.hashCode()).toBe(subject.hashCode());
      if (type !== 'any') expect(own(Class.fromBytes(type, subject.toBytes())).toArray()).toEqual(model);
      subject.clear();
      expect(copy.toArray()).toEqual(model);
      expect(copy.equals(subject)).toBe(model.length === 0);
      copy.dispose();
      rebuilt.dispose();
    } finally {
      subject.dispose();
    }
  });
  fc.assert(property, { numRuns: 60 });
}

describe.each(ELEMENT_TYPES)('%s', (type) => {
  const value = VALUES[type];
  const common = [
    { weight: 4, arbitrary: call('push', value) },
    variadic('push', value),
    call('pushAll', fc.array(value)),
    call('pop'),
  ];
  const searching = [
    call('remove', value, count),
    call('replace', value, value, count),
    call('includes', value),
  ];

  test('Vector does what an Array does', () => {
    const calls = [
      ...common,
      call('at', index),
      call('splice'),
      call('splice', index),
      variadic('splice', value, index, optional(index)),
      call('fill', value, optional(index), optional(index)),
      call('includes', value, optional(index)),
      call('indexOf', value, optional(index)),
      call('lastIndexOf', value),
      call('lastIndexOf', value, optional(index)),
      call('slice', optional(index), optional(index)),
      ...(type === 'any' ? [] : [call('argsort'), call('join', optional(fc.string()))]),
      call('resize', fc.nat(20), optional(value)),
      call('reserve', fc.nat(40)),
      call('reverse'),
      call('sort', type === 'any' ? fc.constant(byText) : fc.constantFrom(byText, undefined)),
    ];
    checkAgainstArray(Vector, type, calls, {
      resize(model, length, filler = DEFAULTS[type]) {
        while (model.length < length) model.push(filler);
        model.length = length;
        return model;
      },
      sort: (model, compare) => model.sort(compare ?? ascending),
      argsort: argsorted,
    });
  });

  test('Vector.set replaces one element, counting from either end', () => {
    const property = fc.property(fc.array(value, { minLength: 1 }), fc.nat(), value, (model, seed, given) => {
      const vector = new Vector(type, model);
      const at = (seed % (2 * model.length)) - model.length;
      expect(vector.set(at, given).toArray()).toEqual(model.with(at, given));
      vector.dispose();
    });
    fc.assert(property);
  });

  test('List does what the front of an Array does', () => {
    checkAgainstArray(List, type, [...common, ...searching, call('peek')], {
      push: (model, ...values) => model.unshift(...values.reverse()),
      pushAll: (model, values) => model.unshift(...[...values].reverse()),
      pop: (model) => model.shift(),
      peek: (model) => model[0],
    });
  });

  test('Queue does what an Array does, wherever its ring wraps', () => {
    const ends = [
      { weight: 5, arbitrary: call('shift') },
      call('unshift', value),
      variadic('unshift', value),
    ];
    checkAgainstArray(
      Queue,
      type,
      [...common, ...searching, ...ends, call('at', index), call('includes', value, index), call('peek')],
      { peek: (model) => model[0] },
    );
  });
});

describe.each(['i32', 'u32', 'f64', 'i64'])('long vectors of %s', (type) => {
  const ArrayType = { i32: Int32Array, u32: Uint32Array, f64: Float64Array, i64: BigInt64Array }[type];

  test.each([65, 1000, 30_000])('%i elements sort as a typed array does', (length) => {
    const values = ArrayType.from(fc.sample(VALUES[type], length));
    const vector = new Vector(type, values);
    const sorted = vector.sort().toTypedArray();
    expect(values.sort().findIndex((value, i) => !Object.is(value, sorted[i]))).toBe(-1);
    expect(sorted).toHaveLength(length);
    vector.dispose();
  });

  test.each([49, 1000, 30_000])('%i elements give the indices of a stable sort', (length) => {
    const values = fc.sample(VALUES[type], length);
    const vector = new Vector(type, values);
    expect(vector.argsort().join()).toBe(argsorted(vector.toArray()).join());
    vector.dispose();
  });

  test('are searched as an array is', () => {
    const values = fc.sample(VALUES[type], 500);
    const vector = new Vector(type, values);
    for (const [i, value] of [...values, ...fc.sample(VALUES[type], { seed: 1, numRuns: 50 })].entries()) {
      expect(vector.indexOf(value, i % 300)).toBe(values.indexOf(value, i % 300));
      expect(vector.lastIndexOf(value, -i)).toBe(values.lastIndexOf(value, -i));
      expect(vector.includes(value, i % 300)).toBe(values.includes(value, i % 300));
    }
    vector.dispose();
  });
});
